using ActorPlatform.Grains.Drafts;
using ActorPlatform.Grains.Kyc;
using ActorPlatform.Grains.Registrations;
using Microsoft.Extensions.DependencyInjection;

namespace ActorPlatform.Grains.Modules;

/// <summary>Drafts, registration and KYC cases.</summary>
public static class OnboardingModule
{
    public static IServiceCollection AddOnboarding(this IServiceCollection services) =>
        services
            .AddSweeper<Draft>()
            .AddSweeper<KycCase>()
            .AddSweeper<Registration>()
            .AddFollowUp<CaseFollowUps>()
            .AddNotifications<DraftNotifications>()
            .AddNotifications<CaseNotifications>()
            .AddNotifications<RegistrationNotifications>()
            .AddCounters<CaseCounters>();
}
