namespace ActorPlatform.Tests.Support;

public static class Wait
{
    /// <summary>Far more than anything needs. It only turns a hang into a failure.</summary>
    public static readonly TimeSpan Limit = TimeSpan.FromSeconds(90);

    /// <summary>Asks until the answer is right, for work that goes on in the background.</summary>
    public static async Task<T> For<T>(Func<Task<T>> ask, Func<T, bool> isRight)
    {
        using var limit = new CancellationTokenSource(Limit);
        using var ticks = new PeriodicTimer(TimeSpan.FromMilliseconds(40));
        while (true)
        {
            var answer = await ask();
            if (isRight(answer))
            {
                return answer;
            }

            Assert.False(
                limit.IsCancellationRequested,
                $"It never came true. The last answer was {(answer as Reply)?.Text ?? $"{answer}"}"
            );
            await ticks.WaitForNextTickAsync();
        }
    }

    public static Task Until(Func<bool> condition) => For(() => Task.FromResult(condition()), holds => holds);
}
