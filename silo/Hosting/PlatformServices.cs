using ActorPlatform.Grains.Documents;
using ActorPlatform.Grains.Modules;
using ActorPlatform.Grains.Notifications;
using ActorPlatform.Grains.SignIn;
using ActorPlatform.Silo.Documents;
using ActorPlatform.Silo.Flows;
using ActorPlatform.Silo.Notifications;
using ActorPlatform.Silo.Secrets;
using ActorPlatform.Silo.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace ActorPlatform.Silo.Hosting;

public static class PlatformServices
{
    /// <summary>The services that grains are built from.</summary>
    public static void AddPlatform(this IServiceCollection services, Settings settings)
    {
        services.TryAddSingleton(new Clock(TimeProvider.System));
        services.TryAddSingleton<IEntityStore, EntityStore>();

        // An event's follow-ups run in this order.
        services.AddRuntime();
        services.AddTenancy();
        services.AddOnboarding();
        services.AddSupplyChain();
        services.AddCooperativeBanks();

        services
            .AddJsonMessages()
            .AddSingleton(settings)
            .AddSingleton(settings.Lifetimes)
            .AddSingleton(settings.Background)
            .AddSingleton(settings.SignIn)
            .AddSingleton(FlowFiles.Load(settings.FlowsDirectory))
            .AddSingleton(Compliance.CatalogueFile.Load(settings.CatalogueFile))
            .AddSingleton(_ => new CpuGate(waitingPerCore: 16))
            .AddSingleton<PublicUrl>()
            .AddSingleton(_ => Database.Open(settings))
            .AddSingleton(provider => KeyStore.Open(provider.GetRequiredService<Database>(), settings))
            .AddSingleton<IQueries, SqlQueries>()
            .AddMetrics()
            .AddSingleton<Telemetry>()
            .AddSingleton<Grains.Webhooks.IWebhookSender, Webhooks.WebhookSender>()
            .AddSingleton<IBlobStore>(_ =>
                settings.S3 is { } bucket ? new S3BlobStore(bucket) : new DirectoryBlobStore(settings)
            )
            .AddSingleton<IFileInspector, IsolatedInspector>()
            .AddSingleton<IVirusScanner, ClamScanner>()
            .AddSingleton<Grains.Agreements.IAgreementPrinter, Agreements.AgreementPrinter>()
            .AddSingleton(_ => new PasswordPolicy(
                settings.BlockedPasswordsFile is { } file ? File.ReadLines(file) : []
            ))
            .AddSingleton<IPublicUrl>(provider => provider.GetRequiredService<PublicUrl>())
            .AddSingleton<Grains.Sso.IOpenIdClient, Sso.OpenIdClient>()
            .AddSingleton<Grains.Tenants.IDnsResolver, Tenants.DnsResolver>()
            .AddSingleton<MailComposer>()
            .AddSingleton<IMailer>(provider =>
                settings.Mail.Transport == MailTransport.Smtp
                    ? ActivatorUtilities.CreateInstance<SmtpMailer>(provider)
                    : ActivatorUtilities.CreateInstance<DirectoryMailer>(provider)
            );
    }
}
