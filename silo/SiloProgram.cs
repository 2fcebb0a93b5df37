using ActorPlatform.Silo.Runtime.Files;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ActorPlatform.Silo;

/// <summary>A silo without HTTP, for a cluster.</summary>
public static class SiloProgram
{
    public static Task<int> Main(string[] args) =>
        StartupException.Report(async () =>
        {
            if (args is [InspectorProcess.Command])
            {
                InspectorProcess.Serve();
                return;
            }

            var builder = Host.CreateApplicationBuilder(args);
            var settings = Settings.Read(builder.Configuration);
            if (settings.Postgres is null || settings.ClientOnly)
            {
                throw new StartupException(
                    "A silo joins a cluster: set ConnectionStrings__Postgres, and leave Cluster__ClientOnly off. "
                        + "To run everything in one process, start ActorPlatform.Api."
                );
            }

            builder.AddNode(settings);
            using var host = builder.Build();
            await host.StartAsync();
            Console.WriteLine(
                $"The silo has joined the cluster. Mailed links lead to {host.Services.GetRequiredService<PublicUrl>()}"
            );
            await host.WaitForShutdownAsync();
        });
}
