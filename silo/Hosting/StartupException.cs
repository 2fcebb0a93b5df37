namespace ActorPlatform.Silo.Hosting;

/// <summary>
/// A reason not to start that the operator can mend. It is shown as one message, without a stack trace.
/// </summary>
public sealed class StartupException(string message) : Exception(message)
{
    /// <summary>Runs a program and gives its exit code.</summary>
    public static async Task<int> Report(Func<Task> program)
    {
        try
        {
            await program();
            return 0;
        }
        catch (Exception fault) when (Explain(fault) is { } reason)
        {
            await Console.Error.WriteLineAsync($"ActorPlatform cannot start. {reason}");
            return 1;
        }
    }

    private static string? Explain(Exception? fault) =>
        fault switch
        {
            null => null,
            StartupException or IOException or UnauthorizedAccessException => fault.Message,
            System.Net.Sockets.SocketException =>
                $"Check Cluster__SiloPort, Cluster__GatewayPort and Cluster__AdvertisedIp: {fault.Message}.",
            _ => Explain(fault.InnerException),
        };
}
