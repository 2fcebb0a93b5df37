using System.Text;

namespace ActorPlatform.Grains.Runtime.Tables;

/// <summary>The texts that a workbook's cells refer to by number, packed as UTF-8 into blocks.</summary>
internal sealed class SharedTexts
{
    private const int BlockBytes = 64 * 1024;

    private readonly List<byte[]> blocks = [];
    private readonly List<int> starts = [];
    private int next;

    public string this[int index]
    {
        get
        {
            var rest = blocks[starts[index] / BlockBytes].AsSpan(starts[index] % BlockBytes);
            return Encoding.UTF8.GetString(rest[..rest.IndexOf(byte.MaxValue)]);
        }
    }

    public void Add(string text)
    {
        // The byte 255 ends each text, since UTF-8 never has it.
        byte[] bytes = [.. Encoding.UTF8.GetBytes(text), byte.MaxValue];
        if (next + bytes.Length > blocks.Count * BlockBytes)
        {
            next = blocks.Count * BlockBytes;
            blocks.Add(new byte[BlockBytes]);
        }

        bytes.CopyTo(blocks[^1], next % BlockBytes);
        starts.Add(next);
        next += bytes.Length;
    }
}
