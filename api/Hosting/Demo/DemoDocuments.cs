using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Fonts.Standard14Fonts;
using UglyToad.PdfPig.Writer;

namespace ActorPlatform.Api.Hosting.Demo;

public static class DemoDocuments
{
    public static byte[] IdentityCard()
    {
        using var picture = typeof(DemoDocuments).Assembly.GetManifestResourceStream("demo/director-id.jpg")!;
        return new BinaryReader(picture).ReadBytes((int)picture.Length);
    }

    public static byte[] Certificate(string authority, string title, params (string Label, string Value)[] facts)
    {
        using var pdf = new PdfDocumentBuilder();
        pdf.DocumentInformation.Title = title;
        var (plain, bold) = (
            pdf.AddStandard14Font(Standard14Font.TimesRoman),
            pdf.AddStandard14Font(Standard14Font.TimesBold)
        );
        var page = pdf.AddPage(PageSize.A4);
        page.DrawRectangle(new(36, 36), 523, 770, lineWidth: 2);
        page.AddText(authority, 13, new(80, 740), plain);
        page.AddText(title, 28, new(80, 700), bold);
        page.DrawLine(new(80, 680), new(515, 680));
        foreach (var (index, (label, value)) in facts.Index())
        {
            page.AddText(label, 13, new(80, 640 - (index * 56)), plain);
            page.AddText(value, 18, new(80, 620 - (index * 56)), bold);
        }

        page.SetTextAndFillColor(170, 60, 60);
        page.AddText("SPECIMEN: an invented company", 20, new(80, 380), bold);
        return pdf.Build();
    }
}
