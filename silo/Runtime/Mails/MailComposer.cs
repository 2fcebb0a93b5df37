using System.Text.Encodings.Web;
using ActorPlatform.Grains.Runtime.Mails;
using Fluid;
using Fluid.Values;
using MimeKit;

namespace ActorPlatform.Silo.Runtime.Mails;

/// <summary>
/// A template renders plain text, and sets "subject" and, for a button, "action" and "link". The HTML layout is the
/// only place that makes markup, and it escapes all that it is given.
/// </summary>
public sealed class MailComposer(Settings settings, PublicUrl publicUrl)
{
    private static readonly Dictionary<string, IFluidTemplate> Templates = Resources
        .In("mail")
        .ToDictionary(file => file.Name, file => new FluidParser().Parse(file.Text));

    private static readonly string[] Captured = ["subject", "action", "link"];

    public async Task<MimeMessage> Compose(Mail mail, IReadOnlyDictionary<string, string> secrets)
    {
        var context = new TemplateContext().SetValue("site", publicUrl.ToString());
        foreach (var (name, value) in mail.Values.Concat(secrets))
        {
            context.SetValue(name, value);
        }

        var text = await Templates[mail.Template].RenderAsync(context, NullEncoder.Default, isolateContext: false);
        context.SetValue(
            "paragraphs",
            text.Split("\n\n", StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        );

        // Fluid takes what was captured for markup that is escaped already.
        foreach (var name in Captured)
        {
            var captured = context.GetValue(name).ToStringValue(context);
            context.SetValue(name, captured == "" ? NilValue.Instance : StringValue.Create(captured));
        }

        var body = new BodyBuilder
        {
            TextBody = await Templates["layout-text"].RenderAsync(context, NullEncoder.Default),
            HtmlBody = await Templates["layout-html"].RenderAsync(context, HtmlEncoder.Default),
        };

        // The same id on every attempt lets a mail client drop a copy sent twice around a crash.
        var from = settings.Mail.From;
        var message = new MimeMessage(
            [from],
            [new MailboxAddress(null, mail.To)],
            context.GetValue("subject").ToStringValue(context),
            body.ToMessageBody()
        )
        {
            MessageId = $"{mail.Id}@{from.Domain}",
        };
        message.Headers.Add("Auto-Submitted", "auto-generated");
        return message;
    }
}
