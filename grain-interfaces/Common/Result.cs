using System.Diagnostics.CodeAnalysis;

namespace ActorPlatform.Common;

/// <summary>An answer, or the reason why there is none.</summary>
public sealed record Result<T>(T? Value, Refusal? Refusal)
    where T : class
{
    /// <summary>
    /// Null when it is refused, even if one was given, so that nothing refused can be used by mistake.
    /// </summary>
    public T? Value { get; init; } = Refusal is null ? Value : null;

    [MemberNotNullWhen(true, nameof(Refusal))]
    [MemberNotNullWhen(false, nameof(Value))]
    public bool IsRefused => Refusal is not null;

    public static implicit operator Result<T>(T value) => new(value, null);

    public static implicit operator Result<T>(Refusal refusal) => new(null, refusal);

    public Result<TNext> Then<TNext>(Func<T, Result<TNext>> next)
        where TNext : class => IsRefused ? Refusal : next(Value);

    public Result<TNext> Map<TNext>(Func<T, TNext> map)
        where TNext : class => IsRefused ? Refusal : map(Value);
}

/// <summary>Something that counts its changes, so that a caller can say which one it last saw.</summary>
public interface IRevised
{
    int Revision { get; }
}

/// <summary>The answer of a command that has nothing to report.</summary>
public sealed record Done
{
    public static readonly Done Value = new();
}
