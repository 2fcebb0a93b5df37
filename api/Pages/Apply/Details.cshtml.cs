namespace ActorPlatform.Api.Pages.Apply;

public sealed class DetailsPage : ApplicantScreen
{
    public static string ControlOf(FormField field) =>
        field.Type switch
        {
            FieldType.LongText => "textarea",
            FieldType.Email => "email",
            FieldType.Phone => "tel",
            FieldType.Date => "date",
            _ => "text",
        };

    public IEnumerable<(string, string)>? OptionsOf(FormField field) =>
        field.Type switch
        {
            FieldType.Country =>
            [
                ("", T["Choose…"]),
                .. Countries
                    .NamesByCode.OrderBy(country => country.Value)
                    .Select(country => (country.Key, country.Value)),
            ],
            FieldType.Choice => [("", T["Choose…"]), .. field.Options.Select(option => (option, T[option]))],
            _ => null,
        };

    /// <summary>A country that was saved by name through the API is still the chosen one here.</summary>
    public string? ValueOf(FormField field) =>
        field.Type == FieldType.Country
            ? Countries.CodeOf(Draft.Organization.ValueOf(field.Name))
            : Draft.Organization.ValueOf(field.Name);

    public async Task<IActionResult> OnPost() => await Continue(await Save(), Details);

    public async Task<IActionResult> OnPostAutosave() => Autosaved(await Save());

    private async Task<Result<DraftView>> Save() =>
        await (await Grain.View(Caller)).Ask(draft =>
        {
            var typed = draft
                .Flow.Fields.Where(field => Request.Form.ContainsKey(field.Name))
                .ToDictionary(field => field.Name, field => Request.Form[field.Name].ToString());
            return Grain.SaveForm(Caller, new(typed, Complete: false), Revision);
        });
}
