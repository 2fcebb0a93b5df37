using System.Text.Json.Nodes;

namespace ActorPlatform.Api.Pages.Onboarding.Kyc;

/// <summary>One answer or document that differs between two versions. A document has links to both files.</summary>
public sealed record Difference(string Label, string Before, string After, string? DocumentId = null);

/// <summary>
/// What the applicant changed after a request for clarification. It has no time until they have answered.
/// </summary>
public sealed record CaseChanges(int FromVersion, DateTime? SubmittedAt, IReadOnlyList<Difference> Differences)
{
    /// <summary>Newest first.</summary>
    public static IEnumerable<CaseChanges> Of(CaseDetail kyc)
    {
        var present = new CaseVersion(
            0,
            default,
            kyc.Organization,
            [.. kyc.Banks.Select(bank => bank.BankId)],
            kyc.Documents.ToDictionary(document => document.DocumentId, document => document.Latest.Version)
        );
        return kyc
            .Versions.Zip(kyc.Versions.Skip(1).Append(present))
            .Select(pair => new CaseChanges(
                pair.First.Number,
                pair.Second == present ? null : pair.Second.SubmittedAt,
                [
                    .. Answers(kyc, pair.First.Organization, pair.Second.Organization),
                    .. Files(kyc, pair.First, pair.Second),
                ]
            ))
            .Where(changes => changes.Differences.Count > 0)
            .Reverse();
    }

    private static IEnumerable<Difference> Answers(CaseDetail kyc, JsonObject before, JsonObject after) =>
        kyc
            .Rules.Fields.Select(field => new Difference(
                field.Label,
                before.ValueOf(field.Name),
                after.ValueOf(field.Name)
            ))
            .Where(answer => answer.Before != answer.After);

    private static IEnumerable<Difference> Files(CaseDetail kyc, CaseVersion before, CaseVersion after)
    {
        static string VersionIn(CaseVersion version, Document document) =>
            version.Documents.TryGetValue(document.DocumentId, out var number) ? $"{number}" : "";

        return kyc
            .Documents.Select(document => new Difference(
                kyc.Rules.Documents.First(rule => rule.Type == document.Type).Label,
                VersionIn(before, document),
                VersionIn(after, document),
                document.DocumentId
            ))
            .Where(file => file.Before != file.After);
    }
}
