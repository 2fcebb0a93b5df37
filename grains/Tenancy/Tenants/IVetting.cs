namespace ActorPlatform.Grains.Tenancy.Tenants;

/// <summary>The draft and the case by which a tenant that registered itself gets approved.</summary>
public interface IVetting
{
    Task<CaseProgress?> FindCase(string? caseId);

    Task<bool> HasOpenDraft(Tenant tenant);

    /// <summary>A change that creates the tenant's draft, with the answers that are already known.</summary>
    Change<Tenant> StartDraft(Tenant tenant, Flow flow, string email, IReadOnlyDictionary<string, string> answers);
}

/// <summary>What a tenant needs to know of its case.</summary>
public sealed record CaseProgress(
    string Id,
    string DraftId,
    CaseStatus Status,
    string LegalName,
    IReadOnlyDictionary<string, string> SharedForm
);
