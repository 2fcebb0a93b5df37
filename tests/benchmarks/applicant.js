// An applicant's steps, for the parts that need documents and cases.
import { readFileSync } from 'node:fs';
import { unique } from './programs.js';

const pdf = readFileSync(new URL('../../docs/examples/registration.pdf', import.meta.url));

export async function applicant(client) {
  const email = `a${unique()}@applicants.example`;
  const { draftId, onboardingSessionId } = await client.post('/onboarding/sessions', { email, consentAccepted: true });
  const send = (method, path, body, type = 'application/json') => {
    const headers = `X-Onboarding-Session: ${onboardingSessionId}\r\nContent-Type: ${type}\r\n`;
    return client.send(method, `/onboarding/drafts/${draftId}/${path}`, body, headers);
  };

  function upload(type, bytes = pdf.length) {
    const part = '--part\r\nContent-Disposition: form-data; name=';
    const form = Buffer.concat([
      Buffer.from(`${part}"type"\r\n\r\n${type}\r\n${part}"file"; filename="a.pdf"\r\n\r\n`),
      pdf,
      Buffer.alloc(bytes - pdf.length, '\n'),
      Buffer.from('\r\n--part--\r\n'),
    ]);
    return send('POST', 'documents', form, 'multipart/form-data; boundary=part');
  }

  async function submit(bankId) {
    await send('PUT', 'organization', {
      legalName: `Finance ${unique()}x`,
      registrationNumber: `RC-${unique()}`,
      taxId: '20481937-0001',
      address: { line1: '12 Marina Road', city: 'Lagos', country: 'NG' },
      contact: { fullName: 'Pat Doe', email, phone: '+2348012345678' },
    });
    for (const type of ['business_registration', 'tax_certificate', 'director_id']) {
      await upload(type);
    }
    await send('PUT', 'issuing-banks', { bankIds: [bankId] });
    await send('POST', 'submit', { declarations: { infoAccurate: true, authorizedSigner: true } });
  }

  return { upload, submit };
}
