using ActorPlatform.Grains.ApiKeys;
using ActorPlatform.Grains.Imports;
using ActorPlatform.Grains.Invitations;
using ActorPlatform.Grains.Notifications;
using ActorPlatform.Grains.SignIn;
using ActorPlatform.Grains.Sso;
using ActorPlatform.Grains.Tenants;
using ActorPlatform.Grains.Users;
using ActorPlatform.Grains.Webhooks;
using Microsoft.Extensions.DependencyInjection;

namespace ActorPlatform.Grains.Modules;

/// <summary>Tenants, their people and keys, and how those sign in.</summary>
public static class TenancyModule
{
    public static IServiceCollection AddTenancy(this IServiceCollection services) =>
        services
            .AddSingleton<Identities>()
            .AddSingleton<EmailOwnership>()
            .AddSingleton<Inviter>()
            .AddSingleton<InvitationTokens>()
            .AddSingleton<MemberCheck>()
            .AddSingleton<ImportFiles>()
            .AddSingleton<ImportWork>()
            .AddSingleton<Recipients>()
            .AddSingleton<NotificationFactory>()
            .AddSingleton<AccountNotifications>()
            .AddTransient<InvitationMails>()
            .AddSweeper<Attempts>()
            .AddSweeper<Import>()
            .AddSweeper<Invitation>()
            .AddSweeper<LoginThrottle>()
            .AddSweeper<Notice>()
            .AddSweeper<User>()
            .AddSweeper<WebhookDelivery>()
            .AddFollowUp<UserFollowUps>()
            .AddFollowUp<InvitationFollowUps>()
            .AddNotifications<AccountNotifications>()
            .AddNotifications<ApiKeyNotifications>()
            .AddNotifications<InvitationNotifications>()
            .AddNotifications<SsoNotifications>()
            .AddNotifications<TenantNotifications>()
            .AddNotifications<WebhookNotifications>()
            .AddCounters<TenantCounters>();
}
