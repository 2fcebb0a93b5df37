using System.Collections.Concurrent;
using ActorPlatform.Grains.Runtime.Files;

namespace ActorPlatform.Silo.Runtime.Files;

/// <summary>
/// Keeps the PDF and picture parsers out of the silo, in at most one child process a core. A PDF of 300 bytes can
/// overflow their stack, which nothing in .NET can catch; here that costs one child and refuses one file.
/// </summary>
public sealed class IsolatedInspector : IFileInspector, IDisposable
{
    private readonly CpuGate gate = new(waitingPerCore: 16);
    private readonly ConcurrentStack<InspectorProcess> idle = new();

    public Task<Result<InspectedFile>> Inspect(byte[] content, Crop? crop) =>
        gate.Run(() =>
        {
            var inspector = Take();
            if (inspector.Inspect(content, crop) is not { } verdict)
            {
                inspector.Dispose();
                return FileInspector.Damaged;
            }

            idle.Push(inspector);
            return verdict;
        });

    public void Dispose()
    {
        gate.Dispose();
        while (idle.TryPop(out var inspector))
        {
            inspector.Dispose();
        }
    }

    private InspectorProcess Take()
    {
        while (idle.TryPop(out var inspector))
        {
            if (inspector.IsAlive)
            {
                return inspector;
            }

            inspector.Dispose();
        }

        return new();
    }
}
