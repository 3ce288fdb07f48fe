// Runs in every runtime under test, so it takes the entry points and uses nothing else.
module.exports = function knownAnswers(idmint, oid, ula, soGuid) {
  const fields = {
    msecs: 1645557742000,
    clockseq: 0x33c8,
    node: [0x9f, 0x6b, 0xde, 0xce, 0xd8, 0x46],
  };
  const fresh = Array.from({ length: 10_000 }, () => idmint.v7());
  const { engine, shared, order, reason } = idmint.status();
  return {
    status: { engine, shared, order, reason },
    answers: {
      v1: idmint.v1(fields),
      v3: idmint.v3('www.example.com', idmint.v3.DNS),
      v5: idmint.v5('www.example.com', idmint.v5.DNS),
      v6: idmint.v6(fields),
      v8: idmint.v8Sha256('www.example.com', idmint.NAMESPACE_DNS),
      versions: [idmint.v1(), idmint.v4(), idmint.v6(), fresh[0]].map(idmint.version),
      rising: fresh.every((uuid, i) => i === 0 || fresh[i - 1] < uuid),
      filled: idmint.fill(4, new Uint8Array(37 * 5000), { format: 'text' }),
      oid: oid.fromUuid('f81d4fae-7dec-11d0-a765-00a0c91e6bf6'),
      ula: ula.generate({ ntpTime: 0x3b9aca00n, mac: 'de:ad:be:ef:de:ad' }).prefix,
      soGuid: soGuid.toKm('rn23209', { domain: 'example.com' }),
      generated: [
        oid.isValid(oid.generate()),
        ula.isValid(ula.generate().prefix),
        soGuid.isValid(soGuid.generate()),
      ],
    },
  };
};
