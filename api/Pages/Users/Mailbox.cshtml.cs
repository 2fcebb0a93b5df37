namespace ActorPlatform.Api.Pages.Users;

[Authorize(Audience.Users)]
public sealed class MailboxPage : Screen
{
    public EmailTicket? Sent => Handed<EmailTicket>();

    private IEmailGrain Grain => Grains.Service<IEmailGrain>();

    public async Task<IActionResult> OnPost() => await Then(await Grain.RequestMailboxCode(Caller), ticket =>
        {
            Hand(ticket);
            return Go("/security/mailbox?sent=true");
        });

    public async Task<IActionResult> OnPostConfirm(string otp) =>
        await Then(await Grain.ConfirmMailbox(Caller, new(Sent?.RequestId ?? "", otp)), _ =>
        {
            TempData.Clear();
            return Go("/security/mailbox");
        });
}
