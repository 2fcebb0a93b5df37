using System.Text.Json;

namespace ActorPlatform.Api.Pages.CooperativeBanks.Compliance.Setup;

/// <summary>One of the five steps: a form that is saved as it is typed.</summary>
public abstract class StepScreen(int number) : SetupScreen
{
    public int Number => number;

    public int? FormRevision => RevisionToSend(Setup.Revision);

    public IEnumerable<FormSection> Sections =>
        Setup.Form.Where(section => BankFields.StepOf(section.Fields[0].Name) == number);

    public IEnumerable<SetupWarning> Warnings => Setup.Warnings.Where(warning => warning.Step == number);

    /// <summary>The label of a faulty field, and the place where it can be mended.</summary>
    public (string Label, string Href) Locate(string field)
    {
        var step = Setup.Missing.FirstOrDefault(fault => fault.Field == field)?.Step ?? number;
        var roster = EnumText.Parse<Roster>(field.Split('.')[0]);
        var label = field.Split('.') switch
        {
            ["confirm", _] => T["Please confirm"],
            ["notApplicable", var code] => code,
            [_, var rowId, var column] when roster is { } list => RowsForm.LabelOf(
                T,
                list,
                list == Roster.Invitations ? Setup.Invitations : Setup.Structure[list],
                rowId,
                column
            ),
            _ when roster is { } list => T.Label(list),
            _ => Setup.Form.SelectMany(section => section.Fields).FirstOrDefault(known => known.Name == field)
                is { } asked
                ? T[asked.Label]
                : Steps[step - 1].Label,
        };
        return (
            label,
            step == number && roster is null
                ? $"#{field}"
                : $"{Paths[step - 1]}{(roster is null ? "" : $"?list={roster.Value.Path()}")}#{field}"
        );
    }

    public async Task<IActionResult> OnPost()
    {
        var saved = await Save(Edit());
        var missing = saved
            .Value?.Missing.Where(fault => fault.Step == number)
            .Take(20)
            .Select(fault => new FieldError(fault.Field, fault.Message))
            .ToList();
        return saved.IsRefused || missing is [_, ..]
            ? await Show(saved.Refusal ?? Refusal.Invalid(missing!))
            : await Onward(saved.Value);
    }

    public async Task<IActionResult> OnPostAutosave() =>
        await Save(Edit()) is var saved && saved.IsRefused
            ? new Refused(saved.Refusal)
            : new JsonResult(new { saved.Value.Revision, Faults = saved.Value.Missing.Select(fault => fault.Field) });

    /// <summary>Saves, and shows the step again.</summary>
    public async Task<IActionResult> OnPostStay() =>
        await RedirectOrShowErrors(await Save(Edit()), _ => Go(Request.Here()));

    public async Task<IActionResult> OnPostExit() =>
        await RedirectOrShowErrors(await Save(Edit()), _ => Finished("Your setup is saved."));

    /// <summary>What this step's form says.</summary>
    protected virtual SetupEdit Edit() =>
        new() { Bank = JsonSerializer.SerializeToElement(Marked("bank").ToDictionary(name => name, Typed)) };

    protected virtual async Task<IActionResult> Onward(SetupView saved) =>
        await RedirectOrShowErrors(await Grain.Save(Caller, OrgId, new() { Step = number + 1 }, saved.Revision), _ =>
            Go(Paths[number])
        );

    /// <summary>An unticked box is not sent, so a form lists what it showed under the name of their kind.</summary>
    protected IEnumerable<string> Marked(string kind) =>
        Request.HasFormContentType ? Request.Form[kind].OfType<string>().Distinct() : [];

    private Task<Result<SetupView>> Save(SetupEdit edit) =>
        Grain.Save(
            Caller,
            OrgId,
            edit with
            {
                Step = number,
                Confirm = Marked("warned").ToDictionary(code => code, code => Typed($"confirm.{code}") is not null),
            },
            Revision
        );
}
