using Microsoft.Extensions.Logging;

namespace ActorPlatform.Grains.Runtime.Storage;

public interface ISweeperGrain : IGrainWithStringKey
{
    Task Start(TimeSpan interval);
}

/// <summary>
/// Wakes the entities of one kind that have fallen due, on an Orleans reminder. Each kind has its own sweeper, so a
/// slow mail server cannot delay the expiry of drafts.
/// </summary>
public sealed class SweeperGrain(
    IQueries queries,
    Waker waker,
    Clock clock,
    BackgroundPolicy policy,
    ILogger<SweeperGrain> log
) : Grain, ISweeperGrain, IRemindable
{
    private const int AtOnce = 16;

    private Task sweep = Task.CompletedTask;

    private string Kind => this.GetPrimaryKeyString();

    public Task Start(TimeSpan interval) => this.RegisterOrUpdateReminder("sweep", TimeSpan.Zero, interval);

    /// <summary>
    /// A sweep can outlast a grain call's time limit, so the reminder starts one and does not wait for it.
    /// </summary>
    public Task ReceiveReminder(string reminderName, TickStatus status)
    {
        if (sweep.IsCompleted && !(Kind == Kinds.Mail && policy.HoldMail))
        {
            sweep = Attempt(Sweep);
        }

        return Task.CompletedTask;
    }

    private async Task Sweep()
    {
        var now = clock.Now;
        Cursor? after = null;
        do
        {
            var due = await queries.Due(Kind, now, new(Paging.MaxLimit, after));
            await Parallel.ForEachAsync(
                due.Items,
                new ParallelOptions { MaxDegreeOfParallelism = AtOnce, TaskScheduler = TaskScheduler.Current },
                (id, _) => new(Attempt(() => waker.Wake(id)))
            );
            after = Cursor.Parse(due.NextCursor);
        } while (after is not null);
    }

    private async Task Attempt(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception fault)
        {
            log.LogWarning(fault, "Sweeping {Kind} failed; the next sweep tries again", Kind);
        }
    }
}
