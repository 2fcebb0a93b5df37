using System.Buffers.Binary;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.Memory;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing;

namespace ActorPlatform.Grains.Runtime.Files;

public static class ImageInspector
{
    public const int MaxMegapixels = 65;
    public const int PreviewSize = 1600;

    // No codec but the two named below is ever registered.
    private static readonly Configuration Limits = new()
    {
        MaxDegreeOfParallelism = 1,
        MemoryAllocator = MemoryAllocator.Create(
            new() { MaximumPoolSizeMegabytes = 32, AllocationLimitMegabytes = 512 }
        ),
    };

    public static Result<InspectedFile> Inspect(byte[] content, FileFormat format, Crop? crop)
    {
        // The decoders fill a truncated picture with grey, so truncation is checked separately.
        if (!(format == FileFormat.Jpeg ? JpegEnds(content) : PngEnds(content)))
        {
            return FileInspector.CutShort;
        }

        // A PNG's text chunks are compressed and of no use here; a JPEG's metadata says which way is up.
        IImageDecoder decoder =
            format == FileFormat.Jpeg ? new JpegDecoder() : new PngDecoder { IgnoreMetadata = true };
        try
        {
            var header = ((IImageInfoDetector)decoder).Identify(
                Limits,
                new MemoryStream(content),
                CancellationToken.None
            );
            if ((long)header.Width * header.Height > MaxMegapixels * 1_000_000L)
            {
                return new Refusal(
                    RefusalKind.TooLarge,
                    "image_too_large",
                    Phrase.Of("The picture has more than {0} megapixels. Save it at a lower resolution.", MaxMegapixels)
                );
            }

            using var image = decoder.Decode<Rgba32>(Limits, new MemoryStream(content), CancellationToken.None);
            return new InspectedFile(format, Preview(image, crop));
        }
        catch (Exception)
        {
            return FileInspector.Damaged;
        }
    }

    /// <summary>A small upright JPEG without metadata.</summary>
    private static byte[] Preview(Image image, Crop? crop)
    {
        var scale = Math.Min(1, (double)PreviewSize / Math.Max(image.Width, image.Height));
        image.Mutate(picture =>
            picture
                .Resize(
                    Math.Max(1, (int)Math.Round(image.Width * scale)),
                    Math.Max(1, (int)Math.Round(image.Height * scale))
                )
                .AutoOrient()
                .BackgroundColor(Color.White)
        );
        if (crop is not null)
        {
            image.Mutate(picture =>
                picture.Resize(new ResizeOptions { Size = new(crop.Width, crop.Height), Mode = ResizeMode.Crop })
            );
        }

        image.Metadata.ExifProfile = null;
        image.Metadata.IccProfile = null;
        image.Metadata.IptcProfile = null;
        image.Metadata.XmpProfile = null;
        using var output = new MemoryStream();
        image.Save(output, new JpegEncoder { Quality = 82 });
        return output.ToArray();
    }

    /// <summary>
    /// Skips the header's segments, where a thumbnail has an end marker of its own, and looks for the real one.
    /// </summary>
    private static bool JpegEnds(ReadOnlySpan<byte> rest)
    {
        rest = rest[2..];
        while (rest.IndexOf((byte)0xFF) is >= 0 and var at && rest[at..] is [_, var marker, var high, var low, ..])
        {
            if (marker == 0xDA)
            {
                return rest[at..].IndexOf([(byte)0xFF, (byte)0xD9]) > 2 + (high << 8 | low);
            }

            var length = marker is 0xFF or 0 ? 1 : 2 + (high << 8 | low);
            rest = rest[Math.Min(rest.Length, at + length)..];
        }

        return false;
    }

    private static bool PngEnds(ReadOnlySpan<byte> content)
    {
        for (
            var at = 8L;
            at + 12 <= content.Length;
            at += 12L + BinaryPrimitives.ReadUInt32BigEndian(content[(int)at..])
        )
        {
            if (content[((int)at + 4)..].StartsWith("IEND"u8))
            {
                return true;
            }
        }

        return false;
    }
}
