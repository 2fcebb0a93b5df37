namespace ActorPlatform.Tests.Onboarding.Documents;

/// <summary>A platform with ClamAV's own daemon, which knows one signature: ours.</summary>
public sealed class ScanningPlatform : Platform
{
    public static readonly byte[] Infected = [.. Files.Pdf, .. Marker];

    private readonly int port = Scratch.FreePort();

    private static ReadOnlySpan<byte> Marker => "%harmless-test-marker-7f3a"u8;

    public async Task<Child> StartScanner()
    {
        var folder = Directory.CreateDirectory(Path.Combine(Scratch.Path, "clamd")).FullName;
        await File.WriteAllTextAsync($"{folder}/test.ndb", $"Test.Marker:0:*:{Convert.ToHexStringLower(Marker)}\n");
        await File.WriteAllTextAsync(
            $"{folder}/clamd.conf",
            $"Foreground yes\nDatabaseDirectory {folder}\nTCPAddr 127.0.0.1\nTCPSocket {port}\n"
        );
        var daemon = new Child(
            File.Exists("/usr/sbin/clamd") ? "/usr/sbin/clamd" : "clamd",
            ["-c", $"{folder}/clamd.conf"],
            []
        );
        await Wait.Until(() => Scratch.IsListening(port));
        return daemon;
    }

    protected override void Configure(Dictionary<string, string> settings) =>
        settings["Scanner:Clamd"] = $"127.0.0.1:{port}";
}

[Trait(Scratch.Needs, Scratch.Programs)]
public sealed class ScanTests(ScanningPlatform platform) : IClassFixture<ScanningPlatform>
{
    [Fact]
    public async Task An_infected_file_is_refused_and_a_clean_one_of_the_largest_size_is_kept()
    {
        using var scanner = await platform.StartScanner();
        var application = await platform.Stranger.Start();
        await application.Upload("tax_certificate", ScanningPlatform.Infected).Is(400, "file_infected");
        await application.Upload("business_registration", Files.PdfOfSize(Upload.MaxBytes)).Is(201);
        var draft = await application.Client.Get(application.Draft);
        Assert.Equal(["business_registration"], draft.Each("type", "documents"));
        Assert.Equal("CLEAN", draft["documents.0.versions.0.scan"]);
    }

    [Fact]
    public async Task While_the_scanner_is_down_files_wait_unreadable_and_are_scanned_later()
    {
        var (draft, staff) = (await platform.Stranger.Start(), await platform.Stranger.Operator());
        var uploaded = await draft.Upload("tax_certificate", Files.Pdf).Is(201);
        var own = $"{draft.Draft}/documents/{uploaded["documentId"]}/content";
        var completing = platform.Stranger.Complete();
        var id = (await (await completing).Upload("tax_certificate", ScanningPlatform.Infected).Is(201))["documentId"];
        var application = await completing.Submitted();
        var content = $"{application.Review}/documents/{id}/content";
        await draft.Client.Get(own).Is(423, "scan_pending");
        await staff.Get(content).Is(423, "scan_pending");
        await staff.Decide(application, "APPROVE").Is(409, "documents_not_clean");

        using var scanner = await platform.StartScanner();
        platform.Time.Advance(TimeSpan.FromMinutes(2));
        Assert.Equal(Files.Pdf, (await Wait.For(() => draft.Client.Get(own), reply => reply.Status == 200)).Bytes);
        await Wait.For(() => staff.Get(content), reply => reply.Status != 423).Is(409, "file_infected");
        await staff.Get($"{content}?version=1").Is(200);
        await staff.Decide(application, "APPROVE").Is(409, "documents_not_clean");

        await staff.Decide(application, "CLARIFY", "Send a clean copy.").Is(200);
        await application.Client.Post($"{application.Case}/clarification", new { message = "Done." }).Is(400);
        await application.Upload("tax_certificate", Files.Pdf).Is(201);
        await application.Client.Post($"{application.Case}/clarification", new { message = "Done." }).Is(200);
        await staff.Decide(application, "APPROVE").Is(200);
    }
}
