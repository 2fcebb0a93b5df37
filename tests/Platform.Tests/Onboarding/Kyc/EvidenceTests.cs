using System.IO.Compression;

namespace ActorPlatform.Tests.Onboarding.Kyc;

/// <summary>A review holds for exactly what was reviewed.</summary>
public sealed class EvidenceTests(Platform platform) : IClassFixture<Platform>
{
    private Client Stranger => platform.Stranger;

    [Fact]
    public async Task A_new_identity_clears_the_marks_and_every_version_is_kept()
    {
        var (staff, application) = (await Stranger.Operator(), await Stranger.Complete().Submitted());
        await new Market(platform, staff).Review(application, "VERIFIED");
        async Task<Reply> Clarified(object change)
        {
            await staff.Decide(application, "CLARIFY", "Please check.").Is(200);
            await application.Client.Patch($"{application.Draft}/organization", change).Is(200);
            await application.Client.Post($"{application.Case}/clarification", new { message = "Done." }).Is(200);
            return await staff.Get(application.Review).Is(200);
        }

        var moved = await Clarified(new { address = new { line1 = "14 Marina Road", country = "Nigeria" } });
        Assert.Equal(["VERIFIED"], moved.Each("status", "documents").Distinct());

        var replaced = await Clarified(new { legalName = "Other Holdings Ltd", address = new { country = "GH" } });
        Assert.Equal(["UPLOADED"], replaced.Each("status", "documents").Distinct());
        Assert.Equal("UNDER_REVIEW", replaced["status"]);
        Assert.Single(replaced.Each("type", "timeline"), "marks_cleared");

        using var zip = new ZipArchive(
            new MemoryStream((await staff.Get($"{application.Review}/export.zip").Is(200)).Bytes)
        );
        var exported = JsonNode.Parse(zip.GetEntry("case.json").Open())["case"]["versions"].AsArray();
        Assert.Equal(
            [
                "1 Acme Finance Ltd 12 Marina Road",
                "2 Acme Finance Ltd 14 Marina Road",
                "3 Other Holdings Ltd 14 Marina Road",
            ],
            Enumerable
                .Range(0, exported.Count)
                .Select(index =>
                    replaced.Fields($"versions.{index}.", "number organization.legalName organization.address.line1")
                )
        );
        Assert.True(JsonNode.DeepEquals(exported, replaced.Json["versions"]));
    }

    [Theory]
    [InlineData("APPROVE")]
    [InlineData("REJECT")]
    public async Task A_decision_marks_no_document_that_nobody_marked(string decision)
    {
        var (staff, application) = (await Stranger.Operator(), await Stranger.Complete().Submitted());
        var first = (await staff.Get(application.Review))["documents.0.documentId"];
        await staff.Post($"{application.Review}/documents/{first}/review", new { status = "VERIFIED" }).Is(200);

        await staff.Decide(application, decision, "Decided.").Is(200);

        Assert.Equal(
            ["VERIFIED", "UPLOADED", "UPLOADED"],
            (await staff.Get(application.Review)).Each("status", "documents")
        );
    }

    [Fact]
    public async Task One_file_given_as_three_documents_is_a_warning()
    {
        var application = await Applied(Unrelated(), 1, 1, 1);
        var kyc = await (await Stranger.Operator()).Get(application.Review);
        Assert.Equal(["same_file"], kyc.Each("code", "warnings"));
        Assert.Contains("3 documents", kyc["warnings.0.message"]);
    }

    [Fact]
    public async Task A_rejected_company_is_recognised_by_each_detail_however_it_is_retyped()
    {
        var staff = await Stranger.Operator();
        var original = Unrelated();
        (original["legalName"], original["registrationNumber"], original["taxId"]) = (
            "Société Kestrel Ltd.",
            "RC 777001",
            "5531-9902"
        );
        (original["address"]["line1"], original["contact"]["phone"]) = ("No. 7 Wharf Rd", "+234 803 555 0101");
        var rejected = await Applied(original, 11, 12, 13);
        await staff.Decide(rejected, "REJECT", "Forged.").Is(200);
        Assert.Empty((await staff.Get((await Applied(Unrelated(), 14, 15, 16)).Review)).Each("code", "warnings"));

        (string Match, Action<JsonNode> Retype)[] returns =
        [
            ("REGISTRATION_NUMBER", form => form["registrationNumber"] = "0777001"),
            ("LEGAL_NAME", form => form["legalName"] = "SOCIETE KESTREL LIMITED"),
            ("TAX_ID", form => form["taxId"] = "TIN 55319902"),
            ("ADDRESS", form => form["address"]["line1"] = "7, Wharf Road"),
            ("PHONE", form => form["contact"]["phone"] = "0803 555 0101"),
            ("EMAIL", form => form["contact"]["email"] = $"{original["contact"]["email"]}"),
            ("FILE", _ => { }),
        ];
        foreach (var (index, (match, retype)) in returns.Index())
        {
            var form = Unrelated();
            retype(form);
            var again = await Applied(form, match == "FILE" ? 12 : 100 + index, 200 + index, 300 + index);
            var warning = Assert.Single((await staff.Get(again.Review)).Json["warnings"].AsArray())["case"];
            Assert.Equal(
                $"{rejected.CaseId} REJECTED {match}",
                $"{warning["caseId"]} {warning["status"]} {Assert.Single(warning["matches"].AsArray())}"
            );
        }
    }

    [Fact]
    public async Task Many_versions_of_files_do_not_hide_a_match_of_details()
    {
        var (staff, form) = (await Stranger.Operator(), Unrelated());
        var rejected = await Applied(form, 401, 402, 403);
        await staff.Decide(rejected, "REJECT", "Forged.").Is(200);

        var again = await Applied(form, [.. Enumerable.Range(500, 60)]);

        Assert.Equal(rejected.CaseId, (await staff.Get(again.Review))["warnings.0.case.caseId"]);
    }

    [Fact]
    public async Task A_new_address_clears_the_mark_of_the_proof_of_address()
    {
        var market = await Market.On(platform);
        var application = await Market
            .Fill((await market.NewSupplier(await market.Buyer())).Supplier, documents: 3)
            .Submitted();
        await market.Review(application, "VERIFIED");
        await market.Staff.Decide(application, "CLARIFY", "Where are you?").Is(200);

        await application
            .Client.Patch($"{application.Draft}/organization", new { address = new { city = "Kano" } })
            .Is(200);

        var documents = (await market.Staff.Get(application.Review)).Json["documents"].AsArray();
        Assert.Equal(
            ["proof_of_address"],
            documents.Where(each => $"{each["status"]}" != "VERIFIED").Select(each => $"{each["type"]}")
        );
    }

    [Fact]
    public async Task Other_parties_see_the_name_that_was_verified()
    {
        var (staff, exporter) = (await Stranger.Operator(), await platform.Enterprise());
        var market = new Market(platform, staff);
        var bank = await market.ApprovedBank("Zenith Crest Bank");
        await market.ApprovedBank("Meridian Bank");

        await bank.Client.Patch(bank.Org, new { name = "Meridian Bank" }).Is(200);
        Assert.Equal(["Meridian Bank", "Zenith Crest Bank"], (await exporter.Client.Get("banks").Is(200)).Each("name"));
        Assert.Equal("Meridian Bank Zenith Crest Bank", (await staff.Get(bank.Org)).Fields("", "name legalName"));

        var affiliate = await Stranger.NewTenant(name: "Tern Finance Ltd");
        var banker = await Stranger.NewUser($"admin/banks/{affiliate.Application.BankId}/users");
        await affiliate.Client.Patch(affiliate.Org, new { name = "Famous Brand", slug = "famous" }).Is(200);
        Assert.Equal("Tern Finance Ltd", (await banker.Client.Get(affiliate.Org).Is(200))["name"]);
        Assert.Equal(["Tern Finance Ltd"], (await banker.Client.Get("orgs?q=tern").Is(200)).Each("name"));
    }

    /// <summary>A company that has nothing in common with any other.</summary>
    private static JsonNode Unrelated()
    {
        var form = System.Text.Json.JsonSerializer.SerializeToNode(
            Journey.Organization(Journey.NewEmail(), $"{Guid.NewGuid():N} Ltd")
        );
        (form["taxId"], form["address"]["line1"]) = ($"1{Guid.NewGuid():N}"[..20], $"{Guid.NewGuid():N} Road");
        form["contact"]["phone"] = $"+234802{Random.Shared.Next(1_000_000, 9_999_999)}";
        return form;
    }

    /// <summary>The same number stands for the same file. Past the third, they are further versions.</summary>
    private async Task<Application> Applied(JsonNode form, params int[] files)
    {
        var application = await Stranger.Start();
        await application.Client.Put($"{application.Draft}/organization", form).Is(200);
        string[] types = ["business_registration", "tax_certificate", "director_id"];
        foreach (var (index, file) in files.Index())
        {
            await application.Upload(types[index % types.Length], Files.PdfOfSize(Files.Pdf.Length + file)).Is(201);
        }

        await application
            .Client.Put($"{application.Draft}/issuing-banks", new { bankIds = new[] { await Stranger.NewBank() } })
            .Is(200);
        return await Task.FromResult(application).Submitted();
    }
}
