namespace ActorPlatform.Api.Hosting.Demo;

/// <summary>A clock that is set back while the demo creates its history, and then shows the real time.</summary>
public sealed class DemoTime : TimeProvider
{
    public TimeSpan Behind { get; set; } = TimeSpan.FromDays(31);

    public override DateTimeOffset GetUtcNow() => base.GetUtcNow() - Behind;
}
