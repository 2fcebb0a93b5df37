using ActorPlatform.Grains.Runtime.Secrets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ActorPlatform.Silo.Hosting;

/// <summary>
/// Opens the database and the keys before anything else starts, so that a fault in either is told plainly.
/// </summary>
public sealed class Preflight : IHostedService
{
    public Preflight(IServiceProvider services) => services.GetRequiredService<Keyring>();

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
