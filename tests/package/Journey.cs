using Generated;
using Generated.Models;
using Microsoft.Kiota.Abstractions;
using Microsoft.Kiota.Abstractions.Authentication;
using Microsoft.Kiota.Bundle;

// From application to a signed-in administrator, with nothing but the generated client.

const string Email = "ops@acme.example";
const string Password = "lantern-quartz-meadow-27";

Generated.Api.V1.V1RequestBuilder As(string? header = null, string? value = null)
{
    var http = new HttpClient();
    http.DefaultRequestHeaders.Add(header ?? "X-Caller", value ?? "stranger");
    return new Platform(
        new DefaultRequestAdapter(new AnonymousAuthenticationProvider(), httpClient: http) { BaseUrl = args[0] }
    )
        .Api
        .V1;
}

async Task<Generated.Api.V1.V1RequestBuilder> SignIn(string username, string password) =>
    As(
        "Authorization",
        $"Bearer {(await As().Auth.Login.PostAsync(new() { Username = username, Password = password }))!.AccessToken}"
    );

var staff = await SignIn("admin@platform.example", args[1]);
var bank = (await staff.Admin.Banks.PostAsync(new() { Name = "Harbour Bank", Code = "HB" }))!;
var session = (await As().Onboarding.Sessions.PostAsync(new() { Email = Email, ConsentAccepted = true }))!;
var draft = As("X-Onboarding-Session", session.OnboardingSessionId).Onboarding.Drafts[session.DraftId];
await draft.Organization.PutAsync(
    new()
    {
        AdditionalData = new Dictionary<string, object>
        {
            ["legalName"] = "Acme Finance Ltd",
            ["registrationNumber"] = "RC-1048293",
            ["taxId"] = "20481937",
            ["address.line1"] = "12 Marina Road",
            ["address.city"] = "Lagos",
            ["address.country"] = "NG",
            ["contact.fullName"] = "Amaka Okoye",
            ["contact.email"] = Email,
            ["contact.phone"] = "+2348012345678",
        },
    }
);
foreach (var type in new[] { "business_registration", "tax_certificate", "director_id" })
{
    var form = new MultipartBody();
    form.AddOrReplacePart("type", "text/plain", type);
    form.AddOrReplacePart("file", "application/pdf", File.ReadAllBytes(args[2]), "scan.pdf");
    await draft.Documents.PostAsync(form);
}

await draft.IssuingBanks.PutAsync(new() { BankIds = [bank.BankId!] });
var declarations = new Dictionary<string, object> { ["infoAccurate"] = true, ["authorizedSigner"] = true };
var submitted = (await draft.Submit.PostAsync(new() { Declarations = new() { AdditionalData = declarations } }))!;
var review = staff.Admin.Onboarding.Cases[submitted.CaseId];
await review.Decision.PostAsync(new() { Decision = Decision.APPROVE });
var tenant = (await review.Provision.PostAsync())!;
await As()
    .Auth.ChangePassword.PostAsync(
        new()
        {
            UserId = tenant.AdminUserId,
            TemporaryPassword = tenant.TemporaryPassword,
            NewPassword = Password,
        }
    );
var me = (await (await SignIn(Email, Password)).Auth.Me.GetAsync())!;
Console.WriteLine($"Signed in to {me.Scope!.TenantName} as {me.Roles![0]}.");
return me.Scope.TenantId == tenant.TenantId ? 0 : 1;
