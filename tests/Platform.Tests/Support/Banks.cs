namespace ActorPlatform.Tests.Support;

/// <summary>The steps to a co-operative bank, before and after its setup.</summary>
public static class Banks
{
    public static Task<Account> CooperativeBank(this Platform platform, string name = "Sahyadri Co-operative Bank") =>
        platform.Register(new { flow = "cooperative-bank" }, name);

    public static object Details(object classification = null) =>
        new
        {
            shortName = "Sahyadri",
            state = "Maharashtra",
            city = "Pune",
            establishedOn = "1985-04-01",
            licenceNumber = "UCB-MH-1985-0123",
            registrationNumber = "PNA/BNK/118",
            pan = "AAAAS1234C",
            classification = classification ?? Size("250 crore"),
        };

    public static object Size(string deposits, string assets = null, int cyberLevel = 1, string kind = "GENERAL") =>
        new
        {
            deposits,
            assets = assets ?? deposits,
            cyberLevel,
            kind,
        };

    public static object Branch(string code, string managerEmail = null) =>
        new
        {
            rowId = code,
            cells = new
            {
                name = $"Branch {code}",
                code,
                city = "Satara",
                state = "Maharashtra",
                type = "Branch",
                managerEmail,
            },
        };

    public static object Invitee(string email, string roles, string branches = null) =>
        new
        {
            cells = new
            {
                name = "Meera Joshi",
                email,
                roles,
                branches,
            },
        };

    public static Task<Reply> Save(this Account admin, object edit) => admin.Client.Patch($"{admin.Org}/setup", edit);

    public static Task<Reply> CompleteSetup(this Account admin) => admin.Client.Post($"{admin.Org}/setup/complete");

    /// <summary>A Tier 2 bank at cyber level I, with whatever more is given.</summary>
    public static async Task<Account> SetUpBank(
        this Platform platform,
        object more = null,
        string name = "Sahyadri Bank"
    )
    {
        var admin = await platform.CooperativeBank(name);
        await admin.Save(new { bank = Details() }).Is(200);
        await admin.Save(more ?? new { }).Is(200);
        await admin.CompleteSetup().Is(200);
        return admin;
    }

    public static string Requirements(this Account account, string query = "") =>
        $"{account.Org}/compliance/requirements?limit=500&{query}";

    public static async Task<string[]> Codes(this Account account, string query = "") =>
        [
            .. (await account.Client.Get(account.Requirements(query)).Is(200))
                .Json["items"]
                .AsArray()
                .Select(one => (string)one["item"]["code"]),
        ];

    public static async Task<string> RequirementPath(this Account account, string code) =>
        $"{account.Org}/compliance/requirements/"
        + (await account.Client.Get(account.Requirements($"q={code}")))["items.0.requirementId"];

    public static Task<Account> Join(this Platform platform, string email) =>
        platform.Join(new Invite(null, null, email, null));
}
