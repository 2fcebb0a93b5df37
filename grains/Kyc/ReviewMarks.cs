using ActorPlatform.Grains.Drafts;

namespace ActorPlatform.Grains.Kyc;

/// <summary>A document is checked against who the applicant says they are, so its mark holds only for that.</summary>
public static class ReviewMarks
{
    // Every other field, a custom flow's too, is taken to say who the applicant is.
    private static readonly string[] Incidental =
    [
        "tradingName",
        "address.line1",
        "address.line2",
        "address.city",
        "address.region",
        "address.postalCode",
        "contact.title",
        FormField.ContactPhone,
    ];

    /// <summary>A rejected document stays rejected: a new name does not mend it.</summary>
    public static Change<KycCase> ClearMarksIfIdentityChanged(
        this Change<KycCase> change,
        Application before,
        DateTime now
    )
    {
        var after = change.State!.Application;
        if (IdentityOf(before).SetEquals(IdentityOf(after)) || !after.Documents.Exists(IsAccepted))
        {
            return change;
        }

        var unmarked = after.Documents.ConvertAll(document =>
            IsAccepted(document) ? document with { Status = DocumentStatus.Uploaded } : document
        );
        return change
            .With(kyc => kyc with { Application = after with { Documents = unmarked } })
            .Step(new(EventTypes.MarksCleared, change.State.Status, now));
    }

    private static bool IsAccepted(Document document) =>
        document.Status is DocumentStatus.Verified or DocumentStatus.UnderReview;

    private static HashSet<KeyValuePair<string, string>> IdentityOf(Application application) =>
        [
            .. FormRules
                .Read(application.Rules.Fields, application.Form)
                .Values.ExceptBy(Incidental, answer => answer.Key),
        ];
}
