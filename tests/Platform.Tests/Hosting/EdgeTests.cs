using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using ActorPlatform.Api.Http;
using ActorPlatform.Silo.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Connections.Security;

namespace ActorPlatform.Tests.Hosting;

[Trait(Scratch.Needs, Scratch.Programs)]
public sealed class EdgeTests(EdgeTests.Production platform) : IClassFixture<EdgeTests.Production>
{
    [Fact]
    public async Task It_serves_HTTPS_with_the_certificate_that_it_is_given()
    {
        using var handler = new SocketsHttpHandler
        {
            SslOptions =
            {
                RemoteCertificateValidationCallback = (_, shown, _, _) => shown.Equals(platform.Certificate),
            },
        };
        var page = await (new Client(new(platform.Settings["Platform:PublicUrl"])) { Http = new(handler) })
            .Get("/sign-in")
            .Is(200);
        Assert.Equal("max-age=31536000", page.Header("Strict-Transport-Security"));
        Assert.Contains("secure", page.Header("Set-Cookie"));
    }

    [Fact]
    public async Task A_forwarded_address_counts_only_from_a_trusted_proxy()
    {
        var market = await Market.On(platform);
        async Task<string> SeenAs(string from)
        {
            var buyer = await market.Approved(await market.NewBuyer());
            var client = buyer.Client.From(from).With("X-Forwarded-For", "192.0.2.1, 203.0.113.9, 127.0.0.9");
            return (await Market.Sign(buyer with { Client = client }, await Market.Terms(buyer)).Is(200))[
                "parties.0.signature.ipAddress"
            ];
        }

        Assert.Equal(("203.0.113.9", "127.0.0.2"), (await SeenAs("127.0.0.8"), await SeenAs("127.0.0.2")));
    }

    [Fact]
    public async Task A_node_talks_only_to_a_peer_with_the_same_master_key()
    {
        async Task<int> Greeting(string masterKey)
        {
            var (tls, settings) = (
                new TlsOptions(),
                new Dictionary<string, string>(platform.Settings) { ["Platform:MasterKey"] = masterKey }
            );
            ClusterTls.For(Settings.Read(new ConfigurationBuilder().AddInMemoryCollection(settings).Build()))(tls);
            using var tcp = new TcpClient();
            await tcp.ConnectAsync(IPAddress.Loopback, int.Parse(settings["Cluster:SiloPort"], null));
            await using var stream = new SslStream(tcp.GetStream());
            await stream.AuthenticateAsClientAsync(
                new SslClientAuthenticationOptions
                {
                    TargetHost = "node",
                    LocalCertificateSelectionCallback = (_, _, _, _, _) => tls.LocalCertificate,
                    RemoteCertificateValidationCallback = (_, shown, _, _) => shown is not null,
                }
            );
            return await stream
                .ReadAsync(new byte[1])
                .AsTask()
                .ContinueWith(read => read.IsFaulted ? 0 : read.Result, TaskScheduler.Default);
        }

        Assert.Equal(
            (1, 0),
            (
                await Greeting(platform.Settings["Platform:MasterKey"]),
                await Greeting(Convert.ToBase64String(new byte[32]))
            )
        );
    }

    [Fact]
    public async Task Two_nodes_share_one_limit()
    {
        var shared = platform.Services.GetRequiredService<IGrainFactory>().GetGrain<IRateGrain>("rate_test");
        SharedLimiter[] nodes = [new(shared, 600), new(shared, 600)];
        var leases = await Task.WhenAll(Enumerable.Range(0, 1000).Select(n => nodes[n % 2].AcquireAsync().AsTask()));
        var later = Enumerable.Range(0, 1000).Count(n => nodes[n % 2].AttemptAcquire().IsAcquired);
        Assert.Equal(600, leases.Count(lease => lease.IsAcquired) + later);
    }

    [Fact]
    public async Task Requests_beyond_what_a_node_works_on_at_once_are_told_to_try_again()
    {
        var stalled = await Task.WhenAll(
            Enumerable
                .Range(0, Production.AtOnce)
                .Select(async _ =>
                {
                    var tcp = new TcpClient();
                    await tcp.ConnectAsync(IPAddress.Loopback, platform.Stranger.Site.Port);
                    await tcp.GetStream().WriteAsync("POST /api/v1/auth/login HTTP/1.1\r\nHost: a\r\n"u8.ToArray());

                    // The server says "continue" once the request has its place and its body is being read.
                    await tcp.GetStream().WriteAsync("Content-Type: application/json\r\n"u8.ToArray());
                    await tcp.GetStream()
                        .WriteAsync("Content-Length: 100000\r\nExpect: 100-continue\r\n\r\n"u8.ToArray());
                    await tcp.GetStream().ReadExactlyAsync(new byte[12]);
                    await tcp.GetStream().WriteAsync(Enumerable.Repeat((byte)' ', 50_000).ToArray());
                    return tcp;
                })
        );
        var shed = await Wait.For(() => platform.Stranger.Get("onboarding/flows"), reply => reply.Status != 200)
            .Is(503, "unavailable");
        Assert.Equal("2", shed.Header("Retry-After"));
        await platform.Stranger.Get("/health/live").Is(200);
        Array.ForEach(stalled, tcp => tcp.Dispose());
        await Wait.For(() => platform.Stranger.Get("onboarding/flows"), reply => reply.Status == 200);
    }

    [Fact]
    public async Task A_query_that_forgets_its_filter_gets_no_other_tenants_rows()
    {
        var pair = await (await Market.On(platform)).Active();
        await platform.Settle();
        var supplier = pair.Supplier.TenantId;
        Assert.Equal(
            [pair.Supplier.UserId],
            await platform.Database.Query<string>("SELECT id FROM entities WHERE kind = 'usr'", tenantId: supplier)
        );
        Assert.Equal(
            [pair.Id],
            await platform.Database.Query<string>("SELECT id FROM entities WHERE kind = 'rel'", tenantId: supplier)
        );
        Assert.Equal(
            [pair.Supplier.TenantId],
            await platform.Database.Query<string>(
                "SELECT tenant_id FROM events UNION SELECT tenant_id FROM counters",
                tenantId: supplier
            )
        );
        await Assert.ThrowsAsync<UnavailableException>(() =>
            platform.Database.Query<string>("SELECT purpose FROM keys", tenantId: supplier)
        );
        Assert.True(await platform.Count("entities WHERE kind = 'usr'") > 2);
    }

    [Fact]
    public async Task Traces_and_metrics_reach_a_collector_without_tokens()
    {
        await platform.Stranger.Get("/accept-invite?token=inv_1.not-for-traces");
        await platform.Register();
        string Sent() => string.Concat(platform.Collector.All.Select(export => export.Body));
        string[] expected =
        [
            "actorplatform.commit.duration",
            "actorplatform.outbox.lag",
            "actorplatform.mail.backlog",
            "actorplatform.webhook.backlog",
            "accept-invite",
            "request.id",
            "IRegistrationsGrain",
        ];
        await Wait.For(
            () => Task.FromResult(string.Join(' ', expected.Where(name => !Sent().Contains(name)))),
            lacking => lacking == ""
        );
        Assert.DoesNotContain("not-for-traces", Sent());
    }

    public sealed class Production : PostgresPlatform
    {
        public const int AtOnce = 8;

        public Receiver Collector { get; } = new() { Answer = _ => Task.FromResult(200) };

        public X509Certificate2 Certificate { get; private set; }

        public override async Task DisposeAsync()
        {
            await base.DisposeAsync();
            await Collector.DisposeAsync();
        }

        protected override void Configure(Dictionary<string, string> settings)
        {
            using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
            Certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256).CreateSelfSigned(
                DateTimeOffset.UtcNow.AddDays(-1),
                DateTimeOffset.UtcNow.AddDays(1)
            );
            File.WriteAllText(
                settings["Kestrel:Certificates:Default:Path"] = Path.Combine(Scratch.Path, "site.crt"),
                Certificate.ExportCertificatePem()
            );
            File.WriteAllText(
                settings["Kestrel:Certificates:Default:KeyPath"] = Path.Combine(Scratch.Path, "site.key"),
                key.ExportPkcs8PrivateKeyPem()
            );
            settings["urls"] += $";{settings["Platform:PublicUrl"] = $"https://127.0.0.1:{Scratch.FreePort()}"}";
            (settings["Http:TrustedProxies"], settings["Http:MaxConcurrentRequests"]) = ("127.0.0.8/31", $"{AtOnce}");
            (settings["OTEL_EXPORTER_OTLP_ENDPOINT"], settings["OTEL_EXPORTER_OTLP_PROTOCOL"]) = (
                Collector.Url,
                "http/protobuf"
            );
            (settings["OTEL_METRIC_EXPORT_INTERVAL"], settings["OTEL_BSP_SCHEDULE_DELAY"]) = ("2000", "500");
            Collector.Start().Wait();
        }
    }
}
