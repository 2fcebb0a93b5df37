using ActorPlatform.Grains.CooperativeBanks;
using ActorPlatform.Grains.Onboarding;
using ActorPlatform.Grains.Runtime;
using ActorPlatform.Grains.Runtime.Files;
using ActorPlatform.Grains.Runtime.Mails;
using ActorPlatform.Grains.SupplyChain;
using ActorPlatform.Grains.SupplyChain.Agreements;
using ActorPlatform.Grains.Tenancy;
using ActorPlatform.Grains.Tenancy.SignIn;
using ActorPlatform.Grains.Tenancy.Sso;
using ActorPlatform.Grains.Tenancy.Tenants;
using ActorPlatform.Grains.Tenancy.Webhooks;
using ActorPlatform.Silo.CooperativeBanks.Compliance;
using ActorPlatform.Silo.Runtime.Files;
using ActorPlatform.Silo.Runtime.Mails;
using ActorPlatform.Silo.Runtime.Secrets;
using ActorPlatform.Silo.Runtime.Storage;
using ActorPlatform.Silo.SupplyChain.Agreements;
using ActorPlatform.Silo.Tenancy.Flows;
using ActorPlatform.Silo.Tenancy.Sso;
using ActorPlatform.Silo.Tenancy.Tenants;
using ActorPlatform.Silo.Tenancy.Webhooks;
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
            .AddSingleton(CatalogueFile.Load(settings.CatalogueFile))
            .AddSingleton(_ => new CpuGate(waitingPerCore: 16))
            .AddSingleton<PublicUrl>()
            .AddSingleton(_ => Database.Open(settings))
            .AddSingleton(provider => KeyStore.Open(provider.GetRequiredService<Database>(), settings))
            .AddSingleton<IQueries, SqlQueries>()
            .AddMetrics()
            .AddSingleton<Telemetry>()
            .AddSingleton<IWebhookSender, WebhookSender>()
            .AddSingleton<IBlobStore>(_ =>
                settings.S3 is { } bucket ? new S3BlobStore(bucket) : new DirectoryBlobStore(settings)
            )
            .AddSingleton<IFileInspector, IsolatedInspector>()
            .AddSingleton<IVirusScanner, ClamScanner>()
            .AddSingleton<IAgreementPrinter, AgreementPrinter>()
            .AddSingleton(_ => new PasswordPolicy(
                settings.BlockedPasswordsFile is { } file ? File.ReadLines(file) : []
            ))
            .AddSingleton<IPublicUrl>(provider => provider.GetRequiredService<PublicUrl>())
            .AddSingleton<IOpenIdClient, OpenIdClient>()
            .AddSingleton<IDnsResolver, DnsResolver>()
            .AddSingleton<MailComposer>()
            .AddSingleton<IMailer>(provider =>
                settings.Mail.Transport == MailTransport.Smtp
                    ? ActivatorUtilities.CreateInstance<SmtpMailer>(provider)
                    : ActivatorUtilities.CreateInstance<DirectoryMailer>(provider)
            );
    }
}
