namespace ActorPlatform.Common;

public enum RefusalKind
{
    Invalid,
    NotSignedIn,
    NotAllowed,
    NotFound,
    Conflict,
    Expired,
    Stale,
    TooLarge,
    WrongType,
    Locked,
    TooMany,
    Unavailable,
    WrongMethod,
    Fault,
}

/// <summary>Why a request was turned down. Programs rely on <see cref="Code"/>; people read the message.</summary>
public sealed record Refusal(RefusalKind Kind, string Code, Phrase Message)
{
    public static readonly Refusal NotFound = new(
        RefusalKind.NotFound,
        "not_found",
        "There is nothing at this address."
    );

    public static readonly Refusal NotSignedIn = new(RefusalKind.NotSignedIn, "not_signed_in", "Sign in to continue.");

    public static readonly Refusal NotAllowed = new(
        RefusalKind.NotAllowed,
        "not_allowed",
        "Your role does not allow this."
    );

    public static readonly Refusal TwoFactorSetupRequired = new(
        RefusalKind.NotAllowed,
        "two_factor_setup_required",
        "Set up two-factor sign-in to continue."
    );

    public static readonly Refusal Stale = new(
        RefusalKind.Stale,
        "stale_revision",
        "This was changed elsewhere after you loaded it. Nothing was overwritten; load it again."
    );

    public IReadOnlyList<FieldError> Errors { get; init; } = [];

    public TimeSpan? RetryAfter { get; init; }

    /// <summary>A caller who names no revision takes whichever is current.</summary>
    public static Refusal? IfStale(int? seen, int current) => seen is null || seen == current ? null : Stale;

    public static Refusal Conflict(string code, Phrase message) => new(RefusalKind.Conflict, code, message);

    public static Refusal Invalid(IEnumerable<FieldError> errors) =>
        new(RefusalKind.Invalid, "invalid_input", "Some fields need correcting.") { Errors = [.. errors] };

    public static Refusal Invalid(string field, Phrase message) => Invalid([new FieldError(field, message)]);

    /// <summary>The same refusal, with its message also filed under the field that caused it.</summary>
    public Refusal About(string field) => this with { Errors = [new FieldError(field, Message)] };
}

public sealed record FieldError(string Field, Phrase Message);
