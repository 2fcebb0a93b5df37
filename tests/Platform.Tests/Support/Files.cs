using PdfSharp.Pdf;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace ActorPlatform.Tests.Support;

public static class Files
{
    public static readonly byte[] Pdf = File.ReadAllBytes(Example("registration.pdf"));

    public static string Example(string name) => Path.Combine(Scratch.Repository, "docs", "examples", name);

    public static string Fixture(string name) => Path.Combine(Scratch.Repository, "tests", "fixtures", name);

    /// <summary>A picture whose left half is red and whose right half is blue.</summary>
    public static Image<Rgba32> Picture(int width, int height)
    {
        var image = new Image<Rgba32>(width, height, Color.Blue);
        image.ProcessPixelRows(rows =>
        {
            for (var y = 0; y < height; y++)
            {
                rows.GetRowSpan(y)[..(width / 2)].Fill(Color.Red);
            }
        });
        return image;
    }

    public static byte[] Jpeg(int width = 120, int height = 80, Action<Image> adjust = null)
    {
        using var image = Picture(width, height);
        adjust?.Invoke(image);
        return Bytes(image.SaveAsJpeg);
    }

    public static byte[] Png() => Bytes(Picture(120, 80).SaveAsPng);

    public static byte[] EncryptedPdf(string userPassword)
    {
        using var pdf = new PdfDocument();
        pdf.AddPage();
        pdf.SecuritySettings.OwnerPassword = "owner";
        pdf.SecuritySettings.UserPassword = userPassword;
        return Bytes(stream => pdf.Save(stream));
    }

    /// <summary>A valid PDF of exactly this size.</summary>
    public static byte[] PdfOfSize(int size) => [.. Pdf, .. Enumerable.Repeat((byte)'\n', size - Pdf.Length)];

    public static byte[] Bytes(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }
}
