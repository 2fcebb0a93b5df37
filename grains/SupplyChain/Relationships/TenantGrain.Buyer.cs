using ActorPlatform.Grains.SupplyChain.Relationships;

namespace ActorPlatform.Grains.Tenancy.Tenants;

public interface IBuyerCore : IGrainWithStringKey
{
    /// <summary>Finishes judging a file's rows and, when asked to, invites the valid ones in one commit.</summary>
    Task<Result<SupplierReport>> InviteSuppliers(Caller caller, SupplierReport file, BulkOptions options);
}

public sealed partial class TenantGrain : IBuyerGrain, IBuyerCore
{
    private const int MaxMessageTemplates = 20;
    private const int MessageLength = 2000;

    public async Task<Result<InvitedSupplier>> InviteSupplier(Caller caller, NewSupplier request)
    {
        var decision = (await Load(tenant => Access.ToInviteSuppliers(caller, tenant))).Then<Change<Tenant>>(tenant =>
        {
            var input = new Input();
            var row = new SupplierRow(
                1,
                input.Text("companyName", request.CompanyName),
                input.Email("email", request.Email).Value,
                input.Optional("contactName", request.ContactName),
                RowOutcome.Valid
            );
            var message = input.Optional("message", request.Message, MessageLength, multiline: true)
                ?? TemplateOf(input, tenant, request.TemplateId);
            return input.Refusal is { } invalid ? invalid : AddSupplier(Change.To(tenant), row, message, caller);
        });
        var pair = decision.Value?.Created.OfType<Relationship>().Single();
        return await Commit(caller, decision, _ => new InvitedSupplier(pair!.Id, pair.InvitationId));
    }

    public async Task<Result<SupplierReport>> InviteSuppliers(Caller caller, SupplierReport file, BulkOptions options)
    {
        var (tenant, input) = (await Existing(), new Input());
        var (commit, message) = (
            input.OptionalChoice<ImportMode>("mode", options.Mode) == ImportMode.Commit,
            TemplateOf(input, tenant, options.TemplateId)
        );
        var taken = await Queries.OwnersOf([.. file.Rows.Select(row => Relationship.InvitedKey(Id, row.Email))]);
        List<SupplierRow> rows =
        [
            .. file.Rows.Select(row =>
                row.Outcome == RowOutcome.Valid && taken.ContainsKey(Relationship.InvitedKey(Id, row.Email))
                    ? row with
                    {
                        Outcome = RowOutcome.Duplicate,
                        Message = Relationship.AlreadyInvited.Message,
                    }
                    : row
            ),
        ];
        var valid = rows.FindAll(row => row.Outcome == RowOutcome.Valid);
        var report = file with { Rows = rows, ValidRows = valid.Count, InvitedRows = commit ? valid.Count : 0 };
        if (input.Refusal is { } invalid)
        {
            return invalid;
        }

        return commit
            ? await Commit<SupplierReport>(
                caller,
                valid.Aggregate(Change.To(tenant), (change, row) => AddSupplier(change, row, message, caller)),
                _ => report
            )
            : report;
    }

    public async Task<Result<Page<MessageTemplate>>> ListMessageTemplates(Caller caller) =>
        (await Load(tenant => Access.ToInviteSuppliers(caller, tenant))).Map(tenant => new Page<MessageTemplate>(
            tenant.MessageTemplates ?? [],
            null
        ));

    public async Task<Result<MessageTemplate>> SaveMessageTemplate(
        Caller caller,
        string? templateId,
        TemplateText? text
    )
    {
        var found = await Load(tenant => Access.ToInviteSuppliers(caller, tenant));
        var all = found.Value?.MessageTemplates ?? [];
        var old = all.Find(template => template.TemplateId == templateId);
        if (found.IsRefused)
        {
            return found.Refusal;
        }

        if (templateId is not null && old is null)
        {
            return Refusal.NotFound;
        }

        var input = new Input();
        var saved = text is null
            ? old!
            : new(
                templateId ?? Ids.New("mtp"),
                input.Text("name", text.Name, 100),
                input.Text("text", text.Text, MessageLength, multiline: true)
            );
        all =
            text is null ? all.Remove(saved)
            : old is null ? all.Add(saved)
            : all.Replace(old, saved);
        Placeholders.Check(input, "text", saved.Text, Variables.OfInvitations);
        input.Check(
            all.Count <= MaxMessageTemplates,
            "name",
            Phrase.Of("You can keep {0} templates.", MaxMessageTemplates)
        );
        var change = Change.To(found.Value with { MessageTemplates = all }).Raise(new OrgUpdated("messageTemplates"));
        return await Commit(caller, new(change, input.Refusal), _ => saved);
    }

    private static string? TemplateOf(Input input, Tenant tenant, string? templateId)
    {
        var text = tenant.MessageTemplates?.Find(template => template.TemplateId == templateId)?.Text;
        input.Check(
            text is not null || string.IsNullOrEmpty(templateId),
            "templateId",
            "Choose one of your templates."
        );
        return text;
    }

    private Change<Tenant> AddSupplier(Change<Tenant> change, SupplierRow row, string? message, Caller caller)
    {
        var (buyer, sendAt) = inviter.ReserveMail(change.State!);
        var pair = new Relationship
        {
            Id = Ids.New(Kinds.Relationship),
            TenantId = Id,
            CreatedAt = Now,
            InvitationId = Ids.New(Kinds.Invitation),
            Email = row.Email,
            SupplierName = row.CompanyName,
            BuyerName = buyer.LegalName,
            ContactName = row.ContactName,
            InvitedBy = caller.ActorId,
            Message = message is null
                ? null
                : Placeholders.Fill(
                    message,
                    new Dictionary<string, string>
                    {
                        ["company"] = row.CompanyName,
                        ["contact"] = row.ContactName ?? row.CompanyName,
                        ["buyer"] = buyer.LegalName,
                    }
                ),
        };
        return inviter.AddInvitation(
            (change with { State = buyer }).Create(pair, new SupplierInvited { BuyerId = Id }),
            pair.InvitationId,
            pair,
            pair.Email,
            sendAt
        );
    }
}
