namespace ActorPlatform.Grains.Runtime.Tables;

/// <summary>
/// Stops a parser that reads too far without finishing a row. Parsers hold a whole row, value or directory in memory,
/// so this is what bounds them. It leaves its source open.
/// </summary>
public sealed class MeteredStream(Stream source) : ReadOnlyStream
{
    public const int RowBytes = 1024 * 1024;

    public static readonly Phrase RowTooLong =
        "A row is longer than 1 MB. Look for a quotation mark that is not closed.";

    private long left = RowBytes;

    public override bool CanSeek => source.CanSeek;

    public override long Length => source.Length;

    public override long Position
    {
        get => source.Position;
        set => source.Position = value;
    }

    public void Allow(long bytes = RowBytes) => left = bytes;

    public override int Read(Span<byte> buffer)
    {
        var read = source.Read(buffer);
        return (left -= read) < 0 ? throw TableException.TooLarge(RowTooLong) : read;
    }
}
