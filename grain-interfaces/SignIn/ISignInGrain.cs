namespace ActorPlatform.SignIn;

public interface ISignInGrain : IGrainWithIntegerKey
{
    Task<Result<SignInAnswer>> Login(Caller caller, LoginRequest request, SessionKind kind);

    Task<Result<SignInAnswer>> VerifyTwoFactor(Caller caller, TwoFactorLogin request, SessionKind kind);

    Task<Result<SignInAnswer>> Refresh(Caller caller, RefreshRequest request);

    /// <summary>Who an access token stands for, at this moment.</summary>
    Task<Result<Identity>> Authenticate(string accessToken);
}

/// <summary>Changes to what a user signs in with. Each needs a password, a code or a mailed link.</summary>
public interface ICredentialsGrain : IGrainWithIntegerKey
{
    Task<Result<PasswordAnswer>> ReplaceTemporaryPassword(Caller caller, FirstPasswordRequest request);

    Task<Result<PasswordAnswer>> ChangePassword(Caller caller, PasswordChangeRequest request);

    Task<Result<ResetTicket>> ForgotPassword(Caller caller, ForgotPasswordRequest request);

    /// <summary>Checks a code or link without spending it. A wrong code counts as a try.</summary>
    Task<Result<ResetTarget>> CheckReset(Caller caller, ResetProof proof);

    Task<Result<PasswordAnswer>> ResetPassword(Caller caller, ResetPasswordRequest request);

    Task<Result<PasswordRating>> RatePassword(Caller caller, PasswordCandidate candidate);

    Task<Result<TwoFactorSetup>> BeginTwoFactor(Caller caller, PasswordConfirmation confirmation);

    Task<Result<Done>> DisableTwoFactor(Caller caller, TwoFactorRemoval removal);
}
