namespace ActorPlatform.Grains.Tenancy.Invitations;

/// <summary>What an invitation is for, when that is another organisation and not a user.</summary>
public interface IInvitedParty : IGrainWithStringKey
{
    /// <summary>Catches up with its invitation. It may be called at any time.</summary>
    Task FollowInvitation();

    Task<InvitationOffer> Offer(string email, DateTime expiresAt);
}
