using System.Globalization;
using System.Net;
using System.Net.Sockets;
using ActorPlatform.Grains.Documents;
using ActorPlatform.Grains.Notifications;
using ActorPlatform.Grains.SignIn;
using ActorPlatform.Silo.Documents;
using ActorPlatform.Silo.Flows;
using ActorPlatform.Silo.Notifications;
using ActorPlatform.Silo.Secrets;
using ActorPlatform.Silo.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Dashboard;

namespace ActorPlatform.Silo.Hosting;

/// <summary>Makes a host a node: the only silo on SQLite, one of many on PostgreSQL, or a client of them.</summary>
public static class Node
{
    private const string ClusterName = "actor-platform";

    public static void AddNode(this IHostApplicationBuilder builder, Settings settings)
    {
        // The machine's language must not change a stored text or an answer. Pages choose their own.
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        builder.Logging.AddQuietDefaults();
        builder.Services.AddPlatform(settings);
        builder.Services.AddHostedService<Preflight>();
        builder.Services.Configure<ClusterOptions>(options => options.ClusterId = options.ServiceId = ClusterName);
        if (settings.ExportsTelemetry)
        {
            Telemetry.Export(builder);
        }

        if (settings.ClientOnly)
        {
            builder.UseOrleansClient(client =>
                (settings.ExportsTelemetry ? client.AddActivityPropagation() : client)
                    .UseTls(ClusterTls.For(settings))
                    .JoinAsClient(settings)
            );
        }
        else
        {
            builder.UseOrleans(silo =>
                (settings.ExportsTelemetry ? silo.AddActivityPropagation() : silo)
                    .UseTls(ClusterTls.For(settings))
                    .Join(settings)
                    .UsePlatform(settings)
                    .AddDashboard()
            );
        }
    }

    /// <summary>The services that grains are built from.</summary>
    public static void AddPlatform(this IServiceCollection services, Settings settings)
    {
        services.TryAddSingleton(new Clock(TimeProvider.System));
        services.TryAddSingleton<IEntityStore, EntityStore>();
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
            .AddSingleton<Grains.Webhooks.IWebhookSender, Outbound.WebhookSender>()
            .AddSingleton<IBlobStore>(_ =>
                settings.S3 is { } bucket ? new S3BlobStore(bucket) : new DirectoryBlobStore(settings)
            )
            .AddSingleton<IFileInspector, IsolatedInspector>()
            .AddSingleton<IVirusScanner, ClamScanner>()
            .AddSingleton<Grains.Agreements.IAgreementPrinter, Agreements.AgreementPrinter>()
            .AddSingleton<Grains.Invitations.InvitationTokens>()
            .AddSingleton<DocumentStore>()
            .AddSingleton<Grains.Secrets.Hasher>()
            .AddSingleton(_ => new PasswordPolicy(
                settings.BlockedPasswordsFile is { } file ? File.ReadLines(file) : []
            ))
            .AddSingleton<IPublicUrl>(provider => provider.GetRequiredService<PublicUrl>())
            .AddSingleton<Grains.Sso.IOpenIdClient, Sso.OpenIdClient>()
            .AddSingleton<Grains.Tenants.IDnsResolver, Tenants.DnsResolver>()
            .AddSingleton<Grains.Users.Addresses>()
            .AddSingleton<Grains.Invitations.Inviter>()
            .AddSingleton<Grains.Imports.MemberCheck>()
            .AddSingleton<Grains.Imports.ImportFiles>()
            .AddSingleton<Grains.Imports.ImportWork>()
            .AddSingleton<Identities>()
            .AddSingleton<Correspondence>()
            .AddSingleton<MailComposer>()
            .AddSingleton<IMailer>(provider =>
                settings.Mail.Transport == MailTransport.Smtp
                    ? ActivatorUtilities.CreateInstance<SmtpMailer>(provider)
                    : ActivatorUtilities.CreateInstance<DirectoryMailer>(provider)
            );
    }

    /// <summary>Storage, reminders and the outbox stream, on whichever database the settings name.</summary>
    public static ISiloBuilder UsePlatform(this ISiloBuilder silo, Settings settings) =>
        silo.AddAdoNetGrainStorage(EntityStore.Provider, builder => builder.Configure<Database>(
                    (options, database) =>
                    {
                        (options.Invariant, options.DataSource) = (database.Invariant, database.Source);
                        options.GrainStorageSerializer = new EntityStore.Serializer();
                    }
                ))
            .UseAdoNetReminderService(builder =>
                builder.Configure<Database>(
                    (options, database) =>
                        (options.Invariant, options.DataSource) = (database.Invariant, database.Source)
                )
            )
            .Configure<ReminderOptions>(options => options.MinimumReminderPeriod = settings.Background.SweepInterval)
            .Configure<GrainCollectionOptions>(options =>
                (options.CollectionAge, options.CollectionQuantum) = (
                    TimeSpan.FromSeconds(90),
                    TimeSpan.FromSeconds(10)
                )
            )
            .AddPersistentStreams(Outbox.Provider, OutboxAdapter.Create, streams =>
                streams.ConfigureStreamPubSub(Orleans.Streams.StreamPubSubType.ImplicitOnly)
            )
            .AddStartupTask<FirstSteps>();

    private static ISiloBuilder Join(this ISiloBuilder silo, Settings settings)
    {
        if (settings.Postgres is null)
        {
            // Nothing outside the process has business with an embedded silo, so it opens no gateway unasked.
            var endpoint = new IPEndPoint(IPAddress.Loopback, settings.SiloPort ?? FreePort());
            return silo.UseDevelopmentClustering(endpoint)
                .ConfigureEndpoints(endpoint.Address, endpoint.Port, settings.GatewayPort ?? 0);
        }

        return silo.ConfigureEndpoints(settings.AdvertisedIp, settings.SiloPort ?? 11111, settings.GatewayPort ?? 30000)
            .UseAdoNetClustering(builder =>
                builder.Configure<Database>(
                    (options, database) =>
                        (options.Invariant, options.DataSource) = (database.Invariant, database.Source)
                )
            )
            .Configure<ClusterMembershipOptions>(options =>
            {
                // How long a restarted cluster waits for killed silos that will not come back.
                options.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(5);
                options.TableRefreshTimeout = TimeSpan.FromSeconds(5);
            });
    }

    private static void JoinAsClient(this IClientBuilder client, Settings settings) =>
        client
            .UseAdoNetClustering(builder =>
                builder.Configure<Database>(
                    (options, database) =>
                        (options.Invariant, options.DataSource) = (database.Invariant, database.Source)
                )
            )
            .Configure<GatewayOptions>(options => options.GatewayListRefreshPeriod = TimeSpan.FromSeconds(5))
            .UseConnectionRetryFilter(
                async (_, cancellation) =>
                {
                    await Console.Out.WriteLineAsync($"Waiting for a silo of the cluster for {settings.ListenUrls}");
                    await Task.Delay(TimeSpan.FromSeconds(2), cancellation);
                    return true;
                }
            )
            .AddDashboard();

    /// <summary>Warnings and worse. As JSON, each line that a request causes has its id.</summary>
    private static void AddQuietDefaults(this ILoggingBuilder logging) =>
        logging
            .Services.Configure<Microsoft.Extensions.Logging.Console.JsonConsoleFormatterOptions>(json =>
                (json.IncludeScopes, json.UseUtcTimestamp, json.TimestampFormat) = (true, true, "O")
            )
            .Configure<LoggerFilterOptions>(options =>
            {
                options.MinLevel = LogLevel.Warning;
                options.Rules.Insert(0, new(null, "Microsoft.AspNetCore", LogLevel.Warning, null));
                options.Rules.Insert(0, new(null, "Microsoft.Extensions.Hosting", LogLevel.Critical, null));

                // The request log would hold the tokens of mailed links, and a request id that is not ours.
                options.Rules.Insert(0, new(null, "Microsoft.AspNetCore.Hosting.Diagnostics", LogLevel.None, null));

                // At start it can report a stall as long as the machine's uptime.
                options.Rules.Insert(0, new(null, "Orleans.Runtime.Watchdog", LogLevel.Error, null));

                // It warns of short reminder periods, which cost nothing with one reminder for each kind of entity.
                options.Rules.Insert(0, new(null, "Orleans.Hosting.ReminderOptionsValidator", LogLevel.Error, null));
            });

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
