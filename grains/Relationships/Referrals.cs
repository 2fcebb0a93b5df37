using ActorPlatform.Grains.Kyc;

namespace ActorPlatform.Grains.Relationships;

/// <summary>What a supplier's invitations mean for its KYC case.</summary>
public static class Referrals
{
    private const int MaxBuyers = 20;
    private const int TrackRecord = 5;

    public static async Task<List<Referral>> Of(string? orgId, IQueries queries)
    {
        var query = new Query(TenantScope.SharedWith(orgId ?? ""), new(MaxBuyers)).Where("supplierId", orgId);
        var pairs = orgId is null ? [] : (await queries.List<Relationship>(query)).Items;
        var counts = (await queries.Totals(pairs.Select(pair => pair.TenantId!))).ToDictionary(
            count => (count.TenantId, count.Name),
            count => count.Amount
        );
        return
        [
            .. pairs.Select(pair => new Referral(pair.TenantId!, pair.BuyerName, pair.Id, pair.Status, pair.CreatedAt)
            {
                Invited = counts.GetValueOrDefault((pair.TenantId!, EventTypes.SupplierInvited)),
                Completed = counts.GetValueOrDefault((pair.TenantId!, EventTypes.RelationshipActivated)),
            }),
        ];
    }

    /// <summary>A case goes ahead when two buyers wait for it, or one whose invitations mostly complete.</summary>
    public static KycCase Referred(this KycCase kyc, IEnumerable<Referral> referrals)
    {
        var waiting = referrals.Where(referral => referral.Status != RelationshipStatus.Terminated).ToList();
        var ahead =
            waiting.Count > 1
            || waiting.Exists(buyer => buyer.Completed >= TrackRecord && 2 * buyer.Completed >= buyer.Invited);
        return (ahead && kyc.Priority == Priority.Normal ? kyc.Ranked(Priority.High) : kyc) with
        {
            InvitedBy = waiting is []
                ? null
                : waiting.ConvertAll(buyer => new InvitingBuyer(buyer.BuyerId, buyer.BuyerName)),
        };
    }
}
