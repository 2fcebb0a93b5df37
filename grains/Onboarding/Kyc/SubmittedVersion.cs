using ActorPlatform.Grains.Onboarding.Drafts;

namespace ActorPlatform.Grains.Onboarding.Kyc;

/// <summary>
/// An application as it stood when it was handed to the reviewers. The files stay with their documents.
/// </summary>
public sealed record SubmittedVersion(
    DateTime At,
    IReadOnlyDictionary<string, string> Form,
    IReadOnlyList<string> BankIds,
    IReadOnlyDictionary<string, int> Documents
)
{
    public static SubmittedVersion Of(Application application, DateTime at) =>
        new(
            at,
            application.Form,
            application.BankIds,
            application.Documents.ToDictionary(document => document.DocumentId, document => document.Latest.Version)
        );

    public CaseVersion View(int index) => new(index + 1, At, FormJson.Nest(Form), BankIds, Documents);
}
