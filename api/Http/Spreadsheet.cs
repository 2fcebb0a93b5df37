using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace ActorPlatform.Api.Http;

/// <summary>A CSV download in which no cell is a live formula.</summary>
public static class Spreadsheet
{
    private static readonly CsvConfiguration Format = new(CultureInfo.InvariantCulture)
    {
        InjectionOptions = InjectionOptions.Escape,
    };

    public static CsvWriter Csv(this HttpResponse response, string fileName)
    {
        response.ContentType = "text/csv; charset=utf-8";
        response.Headers.ContentDisposition = $"attachment; filename={fileName}";

        // With a byte-order mark, without which Excel misreads accents.
        return new(new StreamWriter(response.Body, System.Text.Encoding.UTF8), Format);
    }
}
