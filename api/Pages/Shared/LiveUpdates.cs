namespace ActorPlatform.Api.Pages.Shared;

/// <summary>
/// Sends a page's version as a server-sent event, at first and whenever the outbox reports a change.
/// </summary>
public sealed class LiveUpdates(string watchedId, Func<Task<string?>> mark) : IActionResult
{
    // The browser reconnects by itself, and is then asked for its secret again.
    private static readonly TimeSpan StreamLife = TimeSpan.FromMinutes(10);

    public static string MarkOf(object shown) =>
        Convert.ToHexString(
            System.Security.Cryptography.SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(Json.Write(shown))),
            0,
            8
        );

    public async Task ExecuteResultAsync(ActionContext context)
    {
        var (http, services) = (context.HttpContext, context.HttpContext.RequestServices);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(
            http.RequestAborted,
            services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping
        );
        stop.CancelAfter(StreamLife);
        http.Features.Get<Overload>()!.Leave();
        http.Response.ContentType = "text/event-stream";
        http.Response.Headers["X-Accel-Buffering"] = "no";
        var pulse = services.GetRequiredService<IGrainFactory>().Entity<IPulseGrain>(watchedId);
        string? beat = null;
        string? sent = null;
        try
        {
            do
            {
                beat = await pulse.Wait(beat).WaitAsync(stop.Token);
                var current = await mark();
                await http.Response.WriteAsync(current == sent ? ":\n\n" : $"data: {current}\n\n", stop.Token);
                await http.Response.Body.FlushAsync(stop.Token);
                sent = current;
            } while (sent is not null);
        }
        catch (OperationCanceledException)
        {
            // The page was left, or its time is up.
        }
    }
}
