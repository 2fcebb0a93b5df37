namespace ActorPlatform.Drafts;

/// <summary>An application as its applicant sees it. Once submitted, reads and edits pass on to its case.</summary>
public interface IDraftGrain : IGrainWithStringKey
{
    Task<Result<DraftView>> View(Caller caller);

    Task<Result<DraftView>> SaveForm(Caller caller, FormEntry entry, int? revision);

    Task<Result<DraftView>> ChooseBanks(Caller caller, BankChoice choice, int? revision);

    Task<Result<UploadAnswer>> Upload(Caller caller, Upload upload, int? revision);

    /// <summary>Takes a document out with all its versions. Once submitted, evidence can only be replaced.</summary>
    Task<Result<DraftView>> RemoveDocument(Caller caller, string documentId, int? revision);

    /// <summary>Clears the answers and the documents, unless it has been submitted.</summary>
    Task<Result<DraftView>> Reset(Caller caller, int? revision);

    Task<Result<DocumentFile>> Download(Caller caller, DocumentRequest request);

    Task<Result<Submission>> Submit(Caller caller, SubmitRequest request, int? revision);
}

/// <summary>What an applicant can do before they hold a draft's secret.</summary>
public interface IApplicantsGrain : IGrainWithIntegerKey
{
    Task<Result<OnboardingSession>> Start(Caller caller, StartRequest request);

    /// <summary>The draft that a session id or a mailed link's token opens.</summary>
    Task<Result<Applicant>> Authenticate(string secret);

    /// <summary>Mails a new link for each application of an address. It answers alike when there is none.</summary>
    Task<Result<Done>> SendLinks(Caller caller, LinkRequest request);
}
