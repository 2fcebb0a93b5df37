using ActorPlatform.Api.Pages.SupplyChain.Agreements;

namespace ActorPlatform.Tests.Support;

public sealed record Pair(Account Buyer, Account Supplier, string Id)
{
    public string AtBuyer => $"{Buyer.Org}/relationships/{Id}";

    public string AtSupplier => $"{Supplier.Org}/relationships/{Id}";
}

/// <summary>An active pair, with one of each thing that it can have.</summary>
public sealed record Dealings(Pair Pair, string InvoiceId, string AgreementId, string MessageTemplateId)
{
    public string RelationshipId => Pair.Id;
}

public sealed record Invited(string RelationshipId, string InvitationId, string Email, string Token);

/// <summary>The steps that take buyers and suppliers through their levels, all over HTTP and mail.</summary>
public sealed record Market(Platform Platform, Client Staff)
{
    private static readonly string[] Types =
    [
        "BUYER_TERMS",
        "SUPPLIER_TERMS",
        "FACILITY_AGREEMENT",
        "CESSION_AGREEMENT",
    ];

    public static object Iban(string number = "GB82 WEST 1234 5698 7654 32") =>
        new
        {
            bankName = "Westmere Bank",
            accountHolder = "Lumen Parts Ltd",
            country = "GB",
            accountNumber = number,
        };

    /// <summary>A platform on which every kind of agreement has a text in force.</summary>
    public static async Task<Market> On(Platform platform)
    {
        var market = new Market(platform, await platform.Stranger.Operator());
        if ((await market.Staff.Get("admin/agreement-templates").Is(200)).Each("type") is [])
        {
            var writer = await platform.Stranger.NewUser();
            foreach (var type in Types)
            {
                var body = StarterTexts.Of(EnumText.Parse<AgreementType>(type).Value);
                await market.Publish(
                    writer,
                    new
                    {
                        type,
                        title = Api.Pages.Text.Words(type),
                        body,
                    }
                );
            }
        }

        return market;
    }

    public static Task<Reply> Sign(
        Account party,
        Reply agreement,
        string name = "Amaka Okoye",
        string witnessName = null
    ) =>
        party.Client.Post(
            $"{party.Org}/agreements/{agreement["agreementId"]}/sign",
            new
            {
                name,
                title = "Director",
                textSha256 = agreement["textSha256"],
                agreed = true,
                witnessName,
            }
        );

    public static Task<Reply> Terms(Account party) => party.Client.Post($"{party.Org}/agreements/terms");

    public static async Task<string> LevelOf(Account party) =>
        (await party.Client.Get(party.Org).Is(200))["onboarding.accessLevel"];

    /// <summary>The organisation's own draft, with its details and this many of its documents.</summary>
    public static async Task<Application> Fill(Account party, int documents = 4, string number = null)
    {
        var draft = new Application(
            party.Client,
            null,
            (await party.Client.Post($"{party.Org}/kyc").Is(200))["draftId"],
            party.Email
        );
        var form = new JsonObject { ["registrationNumber"] = number ?? $"{Guid.NewGuid():N}", ["taxId"] = "20481937" };
        if (party.SignIn["user.userType"] == "SUPPLIER")
        {
            form["address"] = new JsonObject
            {
                ["line1"] = "12 Marina Road",
                ["city"] = "Lagos",
                ["country"] = "NG",
            };
            form["contact"] = new JsonObject { ["phone"] = "+2348012345678" };
        }

        var saved = await party.Client.Patch($"{draft.Draft}/organization", form).Is(200);
        foreach (var rule in saved.Json["flow"]["documents"].AsArray().Take(documents))
        {
            await draft.Upload($"{rule["type"]}", Files.Pdf).Is(201);
        }

        return draft;
    }

    public static Task<Reply> Invoice(Pair pair, string amount, string number = null, string currency = "USD") =>
        pair.Supplier.Client.Post(
            $"{pair.Supplier.Org}/invoices",
            new
            {
                relationshipId = pair.Id,
                number = number ?? $"{Guid.NewGuid():N}",
                amount,
                currency,
            }
        );

    /// <summary>The buyer's path to an invoice whose goods have all been received.</summary>
    public static async Task<string> Received(Pair pair, string amount, string currency = "USD")
    {
        var path =
            $"{pair.Buyer.Org}/invoices/{(await Invoice(pair, amount, currency: currency).Is(201))["invoiceId"]}";
        await pair.Buyer.Client.Post($"{path}/goods-notes", new { number = "GRN-1", amount }).Is(200);
        return path;
    }

    public async Task Publish(Account writer, object template)
    {
        var draft = await writer.Client.Post("admin/agreement-templates", template).Is(201);
        await Staff.Post($"admin/agreement-templates/{draft["templateId"]}/approve").Is(200);
    }

    public async Task Review(Application application, string status = "UNDER_REVIEW")
    {
        foreach (var id in (await Staff.Get(application.Review).Is(200)).Each("documentId", "documents"))
        {
            await Staff
                .Post($"{application.Review}/documents/{id}/review", new { status, notes = "Matches the registry." })
                .Is(200);
        }
    }

    public async Task<Account> Approved(Account party)
    {
        var application = await Fill(party, party.SignIn["user.userType"] == "SUPPLIER" ? 2 : 4).Submitted();
        await Review(application);
        await Staff.Decide(application, "APPROVE").Is(200);
        return party with { Application = application };
    }

    public async Task<Account> ApprovedBank(string name = "Meridian Bank")
    {
        var bank = await Platform.TradeBank(name);
        var draft = new Application(
            bank.Client,
            null,
            (await bank.Client.Post($"{bank.Org}/kyc").Is(200))["draftId"],
            bank.Email
        );
        var form = new
        {
            address = new { country = "GB" },
            regulator = "FCA",
            contact = new { title = "Director" },
        };
        var saved = await bank.Client.Patch($"{draft.Draft}/organization", form).Is(200);
        foreach (var rule in saved.Json["flow"]["documents"].AsArray())
        {
            await draft.Upload($"{rule["type"]}", Files.Pdf).Is(201);
        }

        await Staff.Decide(await Task.FromResult(draft).Submitted(), "APPROVE").Is(200);
        return bank;
    }

    public Task<Account> NewBuyer(string name = "Harbour Retail") => Platform.Register(new { flow = "buyer" }, name);

    public async Task<Account> Buyer(string name = "Harbour Retail")
    {
        var buyer = await Approved(await NewBuyer(name));
        await Sign(buyer, await Terms(buyer).Is(200)).Is(200);
        return buyer;
    }

    public async Task<Invited> Invite(Account buyer, string companyName = "Lumen Parts", string email = null)
    {
        email ??= Journey.NewEmail();
        var made = await buyer.Client.Post($"{buyer.Org}/suppliers", new { companyName, email }).Is(201);
        return new(
            made["relationshipId"],
            made["invitationId"],
            email,
            (await Platform.Mail.Next(email, "invited to supply")).Token()
        );
    }

    public async Task<Pair> NewSupplier(Account buyer, string name = "Lumen Parts")
    {
        var invited = await Invite(buyer, name);
        return new(
            buyer,
            await Platform.Register(new { flow = "supplier", invitationToken = invited.Token }, name, invited.Email),
            invited.RelationshipId
        );
    }

    public async Task<Pair> Active(Account buyer = null, string name = "Lumen Parts")
    {
        var pair = await NewSupplier(buyer ?? await Buyer(), name);
        var supplier = await Approved(pair.Supplier);
        await supplier.Client.Put($"{supplier.Org}/bank-account", Iban()).Is(200);
        await Sign(supplier, await Terms(supplier).Is(200)).Is(200);
        return pair with { Supplier = supplier };
    }

    public async Task<Dealings> Dealings(string name = "Harbour Retail")
    {
        var pair = await Active(await Buyer(name));
        return new(
            pair,
            (await Invoice(pair, "10").Is(201))["invoiceId"],
            (await pair.Buyer.Client.Post($"{pair.AtBuyer}/cession").Is(201))["agreementId"],
            (await pair.Buyer.Client.Post($"{pair.Buyer.Org}/message-templates", new { name, text = name }).Is(201))[
                "templateId"
            ]
        );
    }

    public async Task<Reply> Offer(Account buyer, object request)
    {
        await buyer.Client.Put($"{buyer.Org}/facility/request", request).Is(200);
        var offered = await Staff.Post($"{buyer.Org}/facility/decision", new { offer = true }).Is(200);
        return await buyer.Client.Get($"{buyer.Org}/agreements/{offered["proposal.agreementId"]}").Is(200);
    }

    public async Task Facility(Account buyer, string limit, params string[] approvalThresholds) =>
        await Sign(
                buyer,
                await Offer(
                    buyer,
                    new
                    {
                        limit,
                        currency = "USD",
                        approvalThresholds,
                    }
                )
            )
            .Is(200);
}
