namespace ActorPlatform.Audit;

public static class EventTypes
{
    public const string DraftStarted = "draft_started";
    public const string DraftLinkRequested = "draft_link_requested";
    public const string DraftSubmitted = "draft_submitted";
    public const string DraftExpired = "draft_expired";

    public const string OrganizationSaved = "organization_saved";
    public const string BanksChosen = "banks_chosen";
    public const string DocumentUploaded = "document_uploaded";
    public const string DocumentViewed = "document_viewed";
    public const string DocumentVerified = "document_verified";
    public const string DocumentRejected = "document_rejected";

    public const string CaseSubmitted = "case_submitted";
    public const string ReviewStarted = "review_started";
    public const string CaseAssigned = "case_assigned";
    public const string CasePrioritised = "case_prioritised";
    public const string NoteAdded = "note_added";
    public const string ClarificationRequested = "clarification_requested";
    public const string ClarificationAnswered = "clarification_answered";
    public const string DecisionProposed = "decision_proposed";
    public const string DecisionCancelled = "decision_cancelled";
    public const string CaseApproved = "case_approved";
    public const string CaseRejected = "case_rejected";
    public const string CaseProvisioned = "case_provisioned";

    public const string TenantCreated = "tenant_created";
    public const string TenantSuspended = "tenant_suspended";
    public const string TenantReinstated = "tenant_reinstated";
    public const string TenantClosed = "tenant_closed";
    public const string BankCreated = "bank_created";
    public const string PlatformCreated = "platform_created";

    public const string UserCreated = "user_created";
    public const string UserChanged = "user_changed";
    public const string SignedIn = "signed_in";
    public const string SignedOut = "signed_out";
    public const string SignInFailed = "sign_in_failed";
    public const string AccountLocked = "account_locked";
    public const string RefreshTokenReused = "refresh_token_reused";
    public const string TemporaryPasswordUsed = "temporary_password_used";
    public const string PasswordChanged = "password_changed";
    public const string PasswordResetRequested = "password_reset_requested";
    public const string ResetCodeFailed = "reset_code_failed";
    public const string TwoFactorEnabled = "two_factor_enabled";
    public const string TwoFactorDisabled = "two_factor_disabled";
    public const string RecoveryCodeUsed = "recovery_code_used";

    public const string MailSent = "mail_sent";
    public const string MailFailed = "mail_failed";
    public const string MailRetried = "mail_retried";

    public static IReadOnlyList<string> All { get; } =
    [.. typeof(EventTypes).GetFields().Select(constant => (string)constant.GetRawConstantValue()!).Order()];
}
