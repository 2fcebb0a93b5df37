namespace ActorPlatform.Api.Hosting.Demo;

/// <summary>The real time, held back while the demo's history is being lived through.</summary>
public sealed class DemoTime : TimeProvider
{
    public TimeSpan Behind { get; set; } = TimeSpan.FromDays(31);

    public override DateTimeOffset GetUtcNow() => base.GetUtcNow() - Behind;
}
