using ActorPlatform.Grains.Tenancy.SignIn;
using ActorPlatform.Grains.Tenancy.Users;

namespace ActorPlatform.Grains.Onboarding.Registrations;

public sealed class RegistrationNotifications(AccountNotifications accounts, IQueries queries) : INotifications
{
    public async Task<IEnumerable<Entity>> For(AuditEvent stored, DomainEvent raised) =>
        raised is CodeRequested { Purpose: CodePurpose.Registration } requested
        && await queries.Find<Registration>(requested.RequestId) is { } registration
            ? [await accounts.CodeFor(registration.Email, stored, requested)]
            : [];
}
