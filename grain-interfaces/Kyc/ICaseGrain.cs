namespace ActorPlatform.Kyc;

public interface ICaseGrain : IGrainWithStringKey
{
    /// <summary>The case as its applicant may see it.</summary>
    Task<Result<CaseTracker>> Track(Caller caller);

    Task<Result<CaseAnswer>> Reply(Caller caller, ClarificationReply reply);

    /// <summary>Keeps an answer that is still being written. Reviewers do not see it.</summary>
    Task<Result<Done>> SaveReply(Caller caller, ClarificationReply reply);

    Task<Result<CaseDetail>> Inspect(Caller caller);

    /// <summary>The case with its whole trail, for a regulator. Each call is recorded.</summary>
    Task<Result<CaseRecord>> Export(Caller caller);

    Task<Result<DocumentFile>> Download(Caller caller, DocumentRequest request);

    Task<Result<CaseAnswer>> Assign(Caller caller, Assignment assignment);

    Task<Result<CaseAnswer>> Prioritise(Caller caller, PriorityChange change);

    Task<Result<CaseAnswer>> AddNote(Caller caller, CaseNote note);

    Task<Result<CaseAnswer>> ReviewDocument(Caller caller, string documentId, DocumentReview review, int? revision);

    Task<Result<CaseAnswer>> Decide(Caller caller, DecisionRequest request, int? revision);

    Task<Result<Provisioning>> Provision(Caller caller);
}
