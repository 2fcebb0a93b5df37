using System.Text;
using ActorPlatform.Grains.Runtime.Common;
using ActorPlatform.Grains.Runtime.Files;
using ActorPlatform.Grains.Runtime.Storage;
using ActorPlatform.Grains.Tenancy.Flows;
using ActorPlatform.Silo.Tenancy.Flows;
using CsCheck;

namespace ActorPlatform.Tests.Runtime.Common;

public sealed class ParserProperties
{
    private static readonly Gen<string> Noise = Gen.OneOf(
        Gen.String[0, 30],
        Gen.OneOf(
                "a",
                "Z",
                "é",
                "İ",
                "ß",
                "名",
                "@",
                "@x.example",
                ".",
                "-",
                "+",
                "00",
                "234",
                " ",
                "\t",
                "\n",
                "\0",
                "\ud83d",
                "\ufffe",
                "\u200b",
                "xn--"
            )
            .Array[0, 8]
            .Select(parts => string.Concat(parts))
    );

    [Fact]
    public void An_email_address_parses_to_a_spelling_that_parses_to_itself() => Noise.ForAll(5000, text =>
        {
            if (EmailAddress.Parse(text) is { } email)
            {
                Assert.Equal(email, EmailAddress.Parse(email.Value));
                Assert.Equal(email, EmailAddress.Parse($" {text.Normalize(NormalizationForm.FormD)}\u00a0"));
                Assert.NotNull(new MimeKit.MailboxAddress(null, email.Value));
            }
        });

    [Fact]
    public void Any_text_in_any_field_is_stored_plain_or_refused_and_never_throws()
    {
        var flow = FlowFiles.Load(null).Find("affiliate");
        Gen.Select(Gen.OneOf<string>([.. flow.Fields.Select(field => field.Name)]), Noise)
            .ForAll(2000, typed =>
            {
                _ = Cursor.Parse(typed.Item2);
                if (
                    new Grains.Onboarding.Drafts.Application(flow)
                        .SaveForm(new(new Dictionary<string, string> { [typed.Item1] = typed.Item2 }, false))
                        .Value is
                    { } edit
                )
                {
                    var values = FormRules.Read(flow.Fields, edit.Application.Form).Values;
                    Assert.All(values.Values, value => Assert.True(value.IsNormalized() && !value.Any(char.IsControl)));
                    Assert.Equal(values, FormRules.Read(flow.Fields, values).Values);
                    Assert.All(Tag.Words([.. values.Values]), word => Assert.True(Input.IsPlain(word)));
                }
            });
    }

    [Fact]
    public void A_file_cut_anywhere_is_refused_and_a_damaged_one_never_throws()
    {
        byte[][] files = [Files.Pdf, Files.Jpeg(), Files.Png()];
        Gen.Select(Gen.Int[0, 2], Gen.Double[0, 0.999], Gen.Byte)
            .ForAll(300, damage =>
            {
                var file = files[damage.Item1].ToArray();
                var at = (int)(damage.Item2 * (file.Length - 2));
                Assert.True(FileInspector.Inspect(file[..at]).IsRefused);

                file[at] = damage.Item3;
                FileInspector.Inspect(file);
            });
    }

    [Fact]
    public void However_codes_are_asked_for_they_come_a_minute_apart_and_three_an_hour() =>
        Gen.Int[0, 900]
            .Array[1, 60]
            .ForAll(300, waits =>
            {
                var (log, now, sent) = (SendLog.Empty, DateTime.UnixEpoch, new List<DateTime>());
                foreach (var wait in waits)
                {
                    now = now.AddSeconds(wait);
                    var added = log.Add(now);
                    Assert.False(log.Add(now + (added.Refusal?.RetryAfter ?? TimeSpan.Zero)).IsRefused);
                    log = added.Value ?? log;
                    sent.AddRange(added.IsRefused ? [] : [now]);
                }

                Assert.All(sent.Zip(sent.Skip(1)), pair =>
                    Assert.True(pair.Second - pair.First >= TimeSpan.FromMinutes(1))
                );
                Assert.All(sent.Zip(sent.Skip(3)), pair =>
                    Assert.True(pair.Second - pair.First >= TimeSpan.FromHours(1))
                );
            });
}
