namespace ActorPlatform.Api.Tenancy.Imports;

/// <summary>An import's rows as a CSV file that can be corrected and uploaded again.</summary>
public sealed record ReportFile(string OrgId, string ImportId, string? Outcome) : IResult, IActionResult
{
    public static readonly string[] Template = ["email", "first_name", "last_name", "role", "employee_code", "phone"];

    public Task ExecuteResultAsync(ActionContext context) => ExecuteAsync(context.HttpContext);

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        var imports = httpContext.RequestServices.GetRequiredService<IGrainFactory>().Service<IImportsGrain>();
        Task<Result<Page<ImportRow>>> Rows(Paging paging) =>
            imports.Rows(httpContext.Caller(), OrgId, ImportId, Outcome, paging);
        if ((await Rows(new("1"))).Refusal is { } refusal)
        {
            await httpContext.Refuse(refusal);
            return;
        }

        await using var csv = httpContext.Response.Csv("import-report.csv");
        async Task Write(IEnumerable<string?> cells)
        {
            cells.ToList().ForEach(cell => csv.WriteField(cell));
            await csv.NextRecordAsync();
        }

        await Write([.. Template, "row", "outcome", "message"]);
        await foreach (var page in Paging.All(Rows).WithCancellation(httpContext.RequestAborted))
        {
            foreach (var row in page)
            {
                await Write([
                    row.Email,
                    row.FirstName,
                    row.LastName,
                    row.Role,
                    row.EmployeeCode,
                    row.Phone,
                    $"{row.Row}",
                    row.Outcome.Text(),
                    row.Message?.ToString(),
                ]);
            }
        }
    }
}
