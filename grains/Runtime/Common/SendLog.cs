namespace ActorPlatform.Grains.Runtime.Common;

/// <summary>Paces the codes and links that a stranger can have mailed: three an hour, a minute apart.</summary>
public sealed record SendLog(IReadOnlyList<DateTime> Times)
{
    public static readonly SendLog Empty = new([]);

    private const int PerHour = 3;

    public Result<SendLog> Add(DateTime now)
    {
        var recent = Times.Where(time => time > now.AddHours(-1)).ToList();
        var allowedAt = recent.Count switch
        {
            0 => now,
            < PerHour => recent[^1].AddSeconds(60),
            _ => new[] { recent[0].AddHours(1), recent[^1].AddSeconds(60) }.Max(),
        };
        return allowedAt <= now
            ? new SendLog([.. recent, now])
            : new Refusal(
                RefusalKind.TooMany,
                "too_many_codes",
                "A message was sent a short while ago. Use that one, or wait."
            )
            {
                RetryAfter = allowedAt - now,
            };
    }
}
