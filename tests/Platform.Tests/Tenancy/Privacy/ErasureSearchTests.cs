using System.Text.RegularExpressions;

namespace ActorPlatform.Tests.Tenancy.Privacy;

/// <summary>
/// After an erasure, every table and every route that anyone else can read is searched for the person.
/// </summary>
public sealed class ErasureSearchTests(Platform platform) : IClassFixture<Platform>
{
    private const string Name = "Zephyrine Quillfeather";
    private const string Phone = "+447700900461";

    [Fact]
    public async Task A_founder_remains_only_in_the_case_that_must_be_kept()
    {
        var (stranger, email) = (platform.Stranger, $"zephyrine@{Organisations.NewDomain()}");
        var form = System.Text.Json.JsonSerializer.SerializeToNode(Journey.Organization(email));
        (form["contact"]["fullName"], form["contact"]["phone"]) = (Name, Phone);
        var application = await stranger.Complete(form, email: email).Submitted();
        var provisioned = await (await stranger.Operator()).Provision(application);
        await stranger
            .Post(
                "auth/reset-password",
                new
                {
                    token = (await platform.Mail.Next(email, "Your account at")).Token(),
                    newPassword = Journey.Password,
                }
            )
            .Is(200);
        var founder = await stranger.SignIn(provisioned["username"]);
        await founder.Key();
        var colleague = await platform.Join(await founder.Invite(role: "AFFILIATE_ADMIN"));
        var banker = await stranger.NewUser($"admin/banks/{application.BankId}/users");
        Assert.Contains("orgs/{orgId}", await RoutesNaming(banker.Client, founder, application));

        await Erase(colleague, founder);

        Assert.Empty(await RoutesNaming(colleague.Client, founder, application));
        Assert.Empty(await RoutesNaming(banker.Client, founder, application));
        Assert.All(await RoutesNaming(await stranger.Operator(), founder, application), route =>
            Assert.StartsWith("admin/onboarding/cases/{caseId}", route)
        );
        await application.Client.Get(application.Draft).Is(401);
        Assert.All(await RowsNaming(), row => Assert.Contains(application.CaseId, row.Split('\t')[..5]));
        await platform.Settings.Run(0, "audit", "verify");
    }

    [Fact]
    public async Task Someone_who_was_imported_declined_and_then_joined_remains_nowhere()
    {
        var admin = await platform.Register();
        var email = "philomena@acme.example";
        await platform
            .Stranger.Post("invitations/decline", new { token = await platform.TokenOf(await admin.Invite(email)) })
            .Is(200);
        var row = new { email, fullName = "Philomena Marrowby" };
        var import = await admin
            .Client.Post($"{admin.Org}/users/import?mode=commit", new { users = new[] { row } })
            .Is(200);
        var person = await platform.Join(email);
        await platform.Settle();
        Task<List<string>> Routes() =>
            RoutesNaming(admin.Client, person, null, import["importId"], "philomena|marrowby");
        Assert.Contains("notices", await Routes());

        await Erase(admin, person);

        Assert.Empty(await Routes());
        Assert.Empty(await RowsNaming("philomena|marrowby"));
    }

    [Fact]
    public async Task A_registered_founder_is_not_read_in_the_organisations_own_case()
    {
        var market = await Market.On(platform);
        var buyer = await market.Approved(
            await platform.Register(new { flow = "buyer" }, email: "isaura@acme.example")
        );
        await Market.Sign(buyer, await Market.Terms(buyer).Is(200)).Is(200);
        var colleague = await platform.Join(await buyer.Invite(role: "BUYER_ADMIN"));
        Task<List<string>> Routes() => RoutesNaming(colleague.Client, buyer, buyer.Application, pattern: "isaura");
        Assert.Contains("onboarding/drafts/{draftId}", await Routes());

        await Erase(colleague, buyer);

        Assert.Empty(await Routes());
        Assert.All(await RowsNaming("isaura"), row => Assert.Contains(buyer.Application.CaseId, row.Split('\t')[..5]));
    }

    [Fact]
    public async Task Erasing_a_namesake_takes_nothing_from_the_organisations_details()
    {
        var admin = await platform.Stranger.NewTenant();
        var before = (await admin.Client.Get(admin.Org))["organization"];
        foreach (var fullName in new[] { "Amaka Okoye", "20481937-0001", "NG" })
        {
            var invited = await admin
                .Client.Post($"{admin.Org}/invitations", new { email = Journey.NewEmail(), fullName })
                .Is(201);
            await admin.Client.Post($"{admin.Org}/users/{invited["userId"]}/erasure").Is(200);
        }

        Assert.Equal(before, (await admin.Client.Get(admin.Org))["organization"]);
    }

    private async Task Erase(Account admin, Account person)
    {
        await platform.Settle();
        await admin.Client.Post($"{admin.Org}/users/{person.UserId}/erasure").Is(200);
        await platform.Settle();
    }

    private async Task<List<string>> RoutesNaming(
        Client reader,
        Account person,
        Application application,
        string importId = null,
        string pattern = "zephyrine|quillfeather|7700900461"
    )
    {
        var ids = new Dictionary<string, string>
        {
            ["orgId"] = person.TenantId,
            ["userId"] = person.UserId,
            ["draftId"] = application?.DraftId,
            ["caseId"] = application?.CaseId,
            ["importId"] = importId,
        };
        var naming = new List<string>();
        foreach (var route in (await ApiRoute.All(platform)).Where(route => route.Method == "GET"))
        {
            var reply = await route.Call(reader, name => ids.GetValueOrDefault(name) ?? "nil_0");
            naming.AddRange(Regex.IsMatch(reply.Text, pattern, RegexOptions.IgnoreCase) ? [route.Path] : []);
        }

        return naming;
    }

    /// <summary>The matching rows of every table, with tabs between their columns.</summary>
    private async Task<List<string>> RowsNaming(string pattern = "zephyrine|quillfeather|7700900461")
    {
        var rows = new List<string>();
        foreach (
            var table in await platform.Database.Query<string>("SELECT name FROM sqlite_master WHERE type = 'table'")
        )
        {
            var columns = await platform.Database.Query<string>(
                "SELECT name FROM pragma_table_info(@table)",
                new { table }
            );
            var cells = string.Join(
                " || char(9) || ",
                columns.Select(column => $"coalesce(CAST(\"{column}\" AS text), '')")
            );
            rows.AddRange(await platform.Database.Query<string>($"SELECT {cells} || char(9) FROM {table}"));
        }

        return rows.FindAll(row => Regex.IsMatch(row, pattern, RegexOptions.IgnoreCase));
    }
}
