using ActorPlatform.Grains.Runtime.Mails;
using ActorPlatform.Grains.Tenancy.Notifications;

namespace ActorPlatform.Grains.Onboarding.Drafts;

/// <summary>Mails an applicant the link to their draft. A tenant's own draft has none.</summary>
public sealed class DraftNotifications(NotificationFactory make, IQueries queries, Lifetimes lifetimes) : INotifications
{
    private const int StartMailsPerHour = 10;

    public async Task<IEnumerable<Entity>> For(AuditEvent stored, DomainEvent raised)
    {
        if (raised is not (DraftStarted or DraftLinkRequested))
        {
            return [];
        }

        if (
            await queries.Find<Draft>(stored.SubjectId) is not { Status: not DraftStatus.Expired, TenantId: null } draft
        )
        {
            return [];
        }

        if (raised is DraftStarted && await IsFlooded(draft))
        {
            return [];
        }

        var values = new Dictionary<string, string> { ["days"] = $"{lifetimes.Draft.TotalDays:0.#}" };
        return [make.Mail(draft.Email, stored.Type, values, new(SecretKind.ApplicationLink, draft.Id))];
    }

    /// <summary>Anyone can start a draft for any address, which must not be a way to fill that inbox.</summary>
    private async Task<bool> IsFlooded(Draft draft)
    {
        var earlier = new Query(TenantScope.Everything, new(StartMailsPerHour))
        {
            Tag = Draft.EmailTag(draft.Email),
            Created = (draft.CreatedAt.AddHours(-1), draft.CreatedAt),
        };
        return (await queries.List<Draft>(earlier)).Items.Count == StartMailsPerHour;
    }
}
