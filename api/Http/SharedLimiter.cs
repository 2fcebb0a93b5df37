using System.Threading.RateLimiting;

namespace ActorPlatform.Api.Http;

/// <summary>
/// A limit for each minute that all nodes share. It borrows a second's worth of permits at a time, so that most
/// requests ask no grain, and it remembers when there are none left.
/// </summary>
public sealed class SharedLimiter(IRateGrain shared, int perMinute) : RateLimiter
{
    private readonly Lock guard = new();
    private int borrowed;
    private bool exhausted;
    private long goodUntil = Environment.TickCount64;

    public override TimeSpan? IdleDuration => Left > TimeSpan.Zero ? null : -Left;

    private TimeSpan Left => TimeSpan.FromMilliseconds(goodUntil - Environment.TickCount64);

    public override RateLimiterStatistics? GetStatistics() => null;

    protected override RateLimitLease AttemptAcquireCore(int permitCount)
    {
        lock (guard)
        {
            var granted = Left > TimeSpan.Zero && borrowed > 0;
            borrowed -= granted ? 1 : 0;
            return new Lease(granted, Left);
        }
    }

    protected override async ValueTask<RateLimitLease> AcquireAsyncCore(
        int permitCount,
        CancellationToken cancellationToken
    )
    {
        if (AttemptAcquireCore(permitCount) is var lease && (lease.IsAcquired || (exhausted && Left > TimeSpan.Zero)))
        {
            return lease;
        }

        var permits = await shared.Take(Math.Max(1, perMinute / 60), perMinute);
        lock (guard)
        {
            borrowed = (Left > TimeSpan.Zero ? borrowed : 0) + Math.Max(0, permits.Count - 1);
            (exhausted, goodUntil) = (
                permits.Count == 0,
                Environment.TickCount64 + (long)permits.GoodFor.TotalMilliseconds
            );
            return new Lease(permits.Count > 0, permits.GoodFor);
        }
    }

    private sealed class Lease(bool granted, TimeSpan wait) : RateLimitLease
    {
        public override bool IsAcquired => granted;

        public override IEnumerable<string> MetadataNames => [MetadataName.RetryAfter.Name];

        public override bool TryGetMetadata(string metadataName, out object? metadata)
        {
            metadata = wait;
            return metadataName == MetadataName.RetryAfter.Name;
        }
    }
}
