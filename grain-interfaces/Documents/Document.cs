namespace ActorPlatform.Documents;

public sealed record Upload(string Type, string FileName, byte[] Content)
{
    public const int MaxBytes = 10 * 1024 * 1024;

    public static readonly Refusal TooLarge = new(
        RefusalKind.TooLarge,
        "file_too_large",
        "The file is larger than 10 MB. Scan it at a lower resolution, or compress it."
    );
}

public sealed record UploadAnswer(string DocumentId, int Version, string Sha256, int Revision) : IRevised;

/// <summary>A document of one type, with every version that was uploaded, oldest first.</summary>
public sealed record Document(string DocumentId, string Type, IReadOnlyList<DocumentVersion> Versions)
{
    public DocumentStatus Status { get; init; } = DocumentStatus.Uploaded;

    public DocumentVersion Latest => Versions[^1];
}

public sealed record DocumentVersion
{
    public required int Version { get; init; }

    public required string FileName { get; init; }

    public required string ContentType { get; init; }

    public required int Size { get; init; }

    public required string Sha256 { get; init; }

    public required bool HasPreview { get; init; }

    public required DateTime UploadedAt { get; init; }

    public ScanStatus Scan { get; init; }
}

public enum ScanStatus
{
    /// <summary>No scanner was configured.</summary>
    NotScanned,
    Clean,

    /// <summary>The scanner was down. Nobody can read the file until it has been scanned.</summary>
    Waiting,
    Infected,
}

public enum DocumentStatus
{
    Uploaded,
    Verified,
    Rejected,

    /// <summary>Reviewed, and left for the decision to settle.</summary>
    UnderReview,
}

/// <summary>Which file to read: the latest version unless one is named.</summary>
public sealed record DocumentRequest(string DocumentId, int? Version, bool Preview);

public sealed record DocumentFile(string FileName, string ContentType, byte[] Content);
