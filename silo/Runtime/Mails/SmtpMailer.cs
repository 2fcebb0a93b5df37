using System.Net.Sockets;
using System.Threading.Channels;
using ActorPlatform.Grains.Runtime.Mails;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using Microsoft.Extensions.Logging;
using MimeKit;

namespace ActorPlatform.Silo.Runtime.Mails;

/// <summary>
/// Sends over a few connections that stay open. Codes have one of their own, so no backlog is ahead of them.
/// </summary>
public sealed class SmtpMailer(MailComposer composer, Settings settings, ILogger<SmtpMailer> log) : IMailer, IDisposable
{
    // Inside a grain call's time limit, with the wait for a connection included.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(25);

    private readonly Channel<SmtpClient> urgent = Connections(1);
    private readonly Channel<SmtpClient> ordinary = Connections(3);

    public async Task<MailOutcome> Send(Mail mail, IReadOnlyDictionary<string, string> secrets)
    {
        using var message = await composer.Compose(mail, secrets);
        using var limit = new CancellationTokenSource(Patience);
        var lane = mail.Urgent ? urgent : ordinary;
        SmtpClient? client = null;
        try
        {
            client = await lane.Reader.ReadAsync(limit.Token);
            await Transmit(client, message, limit.Token);
            return new();
        }
        catch (Exception fault) when (Explain(fault) is { } outcome)
        {
            log.LogWarning("Mail {MailId} was not sent: {Reason}", mail.Id, outcome.Error);
            if (client is not null)
            {
                client.Dispose();
                client = new();
            }

            return outcome;
        }
        finally
        {
            if (client is not null)
            {
                lane.Writer.TryWrite(client);
            }
        }
    }

    public void Dispose()
    {
        while (urgent.Reader.TryRead(out var client) || ordinary.Reader.TryRead(out client))
        {
            client.Dispose();
        }
    }

    private static Channel<SmtpClient> Connections(int count)
    {
        var lane = Channel.CreateBounded<SmtpClient>(count);
        while (count-- > 0)
        {
            lane.Writer.TryWrite(new());
        }

        return lane;
    }

    /// <summary>
    /// Only a refusal of this recipient or this message is final. Other faults are temporary or in the settings.
    /// </summary>
    private static MailOutcome? Explain(Exception fault) =>
        fault switch
        {
            SmtpCommandException refused => new(
                $"The mail server answered {(int)refused.StatusCode} ({refused.ErrorCode.Text()}).",
                Permanent: (int)refused.StatusCode >= 500
                    && refused.ErrorCode is SmtpErrorCode.RecipientNotAccepted or SmtpErrorCode.MessageNotAccepted
            ),
            AuthenticationException or ServiceNotAuthenticatedException => new(
                "The mail server did not accept Mail__Smtp__User and its password."
            ),
            SslHandshakeException or NotSupportedException => new(
                "The mail server does not offer what Mail__Smtp__Security asks for, or its certificate is not trusted."
            ),
            OperationCanceledException or TimeoutException => new("The mail server did not answer in time."),
            SocketException or IOException or ProtocolException or ServiceNotConnectedException => new(
                "The mail server cannot be reached."
            ),
            _ => null,
        };

    private async Task Transmit(SmtpClient client, MimeMessage message, CancellationToken cancellation)
    {
        var mail = settings.Mail;
        if (!await IsAlive(client, cancellation))
        {
            var security = mail.Security switch
            {
                SmtpSecurity.Tls => SecureSocketOptions.SslOnConnect,
                SmtpSecurity.Starttls => SecureSocketOptions.StartTls,
                _ => SecureSocketOptions.None,
            };
            await client.ConnectAsync(mail.Host!, mail.Port, security, cancellation);
            if (mail.User is not null)
            {
                await client.AuthenticateAsync(mail.User, mail.Password!, cancellation);
            }
        }

        var format = FormatOptions.Default.Clone();
        format.International =
            client.Capabilities.HasFlag(SmtpCapabilities.UTF8)
            && message.To.Mailboxes.Any(to => !System.Text.Ascii.IsValid(to.Address));
        await client.SendAsync(format, message, cancellation);
    }

    /// <summary>Servers close idle connections, and that should not cost a mail an attempt.</summary>
    private static async Task<bool> IsAlive(SmtpClient client, CancellationToken cancellation)
    {
        try
        {
            if (client.IsConnected)
            {
                await client.NoOpAsync(cancellation);
            }
        }
        catch (Exception fault) when (fault is IOException or ProtocolException or CommandException)
        {
            await client.DisconnectAsync(quit: false, cancellation);
        }

        return client.IsConnected;
    }
}
