namespace ActorPlatform.Api.Pages.Apply;

public sealed class StatusPage(IHostApplicationLifetime lifetime) : ApplicantScreen
{
    // The browser reconnects by itself, and is then asked for its secret again.
    private static readonly TimeSpan StreamLife = TimeSpan.FromMinutes(10);

    public CaseTracker Case { get; private set; } = null!;

    protected override bool Edits => false;

    private ICaseGrain CaseGrain => Grains.Entity<ICaseGrain>(Draft.CaseId);

    /// <summary>Changes with what the applicant can see, and not with the reviewers' own steps.</summary>
    public static string MarkOf(CaseTracker tracker) => $"{tracker.Status.Text()}-{tracker.Timeline.Count}";

    public string? Latest(string type) => Case.Timeline.Last(entry => entry.Type == type).Message;

    public async Task<IActionResult> OnPost(string message) =>
        await Load()
        ?? await Then(await CaseGrain.Reply(Caller, new(message)), _ =>
            Back("Thank you. Your answer is with the reviewer.")
        );

    public async Task<IActionResult> OnPostAutosave(string message) =>
        await Load()
        ?? (
            (await CaseGrain.SaveReply(Caller, new(message))).Refusal is { } refusal
                ? new Refused(refusal)
                : new JsonResult(Done.Value)
        );

    /// <summary>Server-sent events: the current mark, and each new one as the outbox stream reports a change.</summary>
    public async Task<IActionResult> OnGetLive()
    {
        if (await Load() is { } instead)
        {
            return instead;
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(
            HttpContext.RequestAborted,
            lifetime.ApplicationStopping
        );
        stop.CancelAfter(StreamLife);
        Response.ContentType = "text/event-stream";
        Response.Headers["X-Accel-Buffering"] = "no";
        string? pulse = null;
        string? sent = null;
        try
        {
            while (true)
            {
                pulse = await Grains.Entity<IPulseGrain>(Case.CaseId).Wait(pulse).WaitAsync(stop.Token);
                var mark = MarkOf((await CaseGrain.Track(Caller)).Value!);
                await Response.WriteAsync(mark == sent ? ":\n\n" : $"data: {mark}\n\n", stop.Token);
                await Response.Body.FlushAsync(stop.Token);
                sent = mark;
            }
        }
        catch (OperationCanceledException)
        {
            return new EmptyResult();
        }
    }

    protected override async Task<IActionResult?> Load() =>
        await base.Load()
        ?? (Draft.CaseId is null ? Go("/apply") : Keep(await CaseGrain.Track(Caller), tracker => Case = tracker));
}
