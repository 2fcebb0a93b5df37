using ActorPlatform.Grains.Kyc;
using ActorPlatform.Grains.Tenants;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Audit;

[StatelessWorker]
[Reentrant]
public sealed class AuditGrain(IQueries queries) : Grain, IAuditGrain
{
    public async Task<Result<Page<AuditEvent>>> List(Caller caller, EventFilter filter, Paging paging)
    {
        if (Access.Need(caller, Permissions.ReadAudit) is { } denied)
        {
            return denied;
        }

        var input = new Input();
        var clean = new EventFilter
        {
            Type = input.Optional("type", filter.Type)?.ToLowerInvariant(),
            OrgId = input.Optional("orgId", filter.OrgId),
            UserId = input.Optional("userId", filter.UserId),
            SubjectId = input.Optional("subjectId", filter.SubjectId),
            Filter = input.Optional("filter", filter.Filter),
        };
        var query = new EventQuery(
            Access.Own(caller),
            input.Window(paging),
            clean,
            input.Period(filter.From, filter.To)
        );
        if (query.Scope.TenantId is { } own && (clean.OrgId ?? own) != own)
        {
            return Refusal.NotFound;
        }

        if (input.Refusal is { } invalid)
        {
            return invalid;
        }

        return await queries.Events(query);
    }

    public async Task<Dictionary<string, string>> Name(Caller caller, string[] ids)
    {
        var names = new Dictionary<string, string>();
        foreach (var id in ids.Distinct().Where(id => caller.Can(Permissions.ReadAudit) && Ids.IsWellFormed(id)))
        {
            var (tenantId, name) = Ids.KindOf(id) switch
            {
                Kinds.User when await queries.Find<User>(id) is { } user => (user.TenantId, user.FullName),
                Kinds.Tenant when await queries.Find<Tenant>(id) is { } tenant => (tenant.Id, tenant.Name),
                Kinds.Case when await queries.Find<KycCase>(id) is { } kyc => (kyc.TenantId, kyc.Reference),
                Kinds.ApiKey when await queries.Find<ApiKeys.ApiKey>(id) is { } key => (key.TenantId, key.Name),
                Kinds.Workspace when await queries.Find<Workspaces.Workspace>(id) is { } workspace => (
                    workspace.TenantId,
                    workspace.Name
                ),
                Kinds.Invitation when await queries.Find<Invitations.Invitation>(id) is { } invitation => (
                    invitation.TenantId,
                    invitation.Email
                ),
                Kinds.Requirement when await queries.Find<Compliance.Requirement>(id) is { } requirement => (
                    requirement.TenantId,
                    requirement.Item.Code
                ),
                Kinds.Agreement when await queries.Find<Agreements.Agreement>(id) is { } agreement => (
                    agreement.TenantId,
                    agreement.Title
                ),
                Kinds.Relationship when await queries.Find<Relationships.Relationship>(id) is { } pair => (
                    pair.TenantId,
                    pair.SupplierName
                ),
                Kinds.Invoice when await queries.Find<Invoices.Invoice>(id) is { } invoice => (
                    invoice.BuyerId == caller.User!.Scope.TenantId ? invoice.BuyerId : invoice.TenantId,
                    invoice.Number
                ),
                _ => (null, null),
            };
            if (name is not null && (Access.IsStaff(caller) || tenantId == caller.User!.Scope.TenantId))
            {
                names[id] = name;
            }
        }

        return names;
    }
}
