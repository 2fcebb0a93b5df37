using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace ActorPlatform.Api.Http;

/// <summary>Ready means that a request can travel all the way: to a silo, and from there to the database.</summary>
public sealed class ReadinessCheck(IGrainFactory grains) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        await grains
            .Service<ITenantDirectoryGrain>()
            .ListIssuingBanks(Caller.Background(), new("1"))
            .WaitAsync(cancellationToken);
        return HealthCheckResult.Healthy();
    }
}
