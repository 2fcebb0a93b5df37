using System.Text;

namespace ActorPlatform.Tests.Http;

/// <summary>
/// Calls every route as every role and kind of key, and compares who got through with access-table.md.
/// </summary>
public sealed class AccessTableTests(LoopbackTargetsPlatform platform) : IClassFixture<LoopbackTargetsPlatform>
{
    private const string FileName = "access-table.md";

    [Fact]
    public async Task Every_route_admits_exactly_those_whom_the_table_names()
    {
        var cast = await AccessCast.On(platform);
        await platform.Settle();

        // No write lands, so whoever gets as far as one is told 503, and the next caller finds everything as it was.
        platform.Store.FailBefore = (_, _) => true;
        List<string[]> rows =
        [
            ["Route", .. cast.Columns.Select(column => column.Heading)],
        ];
        foreach (var route in (await ApiRoute.All(platform)).OrderBy(route => route.Path, StringComparer.Ordinal))
        {
            var cells = await Task.WhenAll(cast.Columns.Select(column => Admitted(route, column, cast)));
            rows.Add([$"`{route.Method} {route.Path}`", .. cells]);
        }

        platform.Store.FailBefore = null;
        var expected = await File.ReadAllTextAsync(
            Path.Combine(Scratch.Repository, "tests", "Platform.Tests", "Http", FileName)
        );
        var actual = expected[..expected.IndexOf("| Route", StringComparison.Ordinal)] + Table(rows);
        var written = Path.Combine(AppContext.BaseDirectory, FileName);
        await File.WriteAllTextAsync(written, actual);
        var changed = actual.Split('\n').Except(expected.Split('\n'));
        Assert.True(
            expected == actual,
            $"If these rows are meant, copy {written} over {FileName}:\n{string.Join('\n', changed)}"
        );
    }

    private static async Task<string> Admitted(ApiRoute route, AccessColumn column, AccessCast cast)
    {
        var letters = new StringBuilder();
        var body = route.Path.EndsWith("/invoices", StringComparison.Ordinal)
            ? new { relationshipId = cast.ValueFor(route, column, "relationshipId") }
            : null;
        foreach (var (letter, client) in column.Callers)
        {
            var reply = await route.Call(client, name => cast.ValueFor(route, column, name), body);
            Assert.True(reply.Status != 500, $"{route} failed for {letter} of {column.Heading}.");

            // These two answer for the file or token that they were sent, whoever sends it.
            var isAboutInput = route.Path is "agreements/verify" or "auth/two-factor/verify";
            var refused =
                reply.Status is 401 or 403 or 404
                && !(isAboutInput && reply["code"] is "unknown_document" or "session_ended");
            letters.Append(refused ? "" : letter);
        }

        return letters.Length == column.Callers.Count ? "all" : letters.ToString();
    }

    private static string Table(List<string[]> rows)
    {
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToList();
        rows.Insert(1, [.. widths.Select(width => new string('-', width))]);
        return string.Concat(
            rows.Select(row => $"| {string.Join(" | ", row.Zip(widths, (cell, width) => cell.PadRight(width)))} |\n")
        );
    }
}
